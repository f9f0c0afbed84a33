- id: sysknob
  name: sysknob
  description: Check the kernel settings in every kind of file in the repository.
  entry: sysknob check . --catalog
  language: node
  pass_filenames: false
