services:
  search:
    image: elasticsearch:8.15.0
    sysctls:
      vm.max_map_count: 262144
