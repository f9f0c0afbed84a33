#!/bin/busybox sh
# The guest's first process. Its root is the host's, under a layer that lives in memory.
set -e
/bin/busybox --install -s /bin
for module in /modules/*; do insmod "$module"; done

mkdir /host /layer /guest
mount -t 9p -o ro,trans=virtio,cache=loose,msize=512000 host /host
mount -t tmpfs -o mode=755 layer /layer
mkdir /layer/upper /layer/work
mount -t overlay -o lowerdir=/host,upperdir=/layer/upper,workdir=/layer/work root /guest

mount -t proc proc /guest/proc
mount -t sysfs sysfs /guest/sys
mount -t devtmpfs devtmpfs /guest/dev
mkdir /guest/dev/pts /guest/dev/shm
mount -t devpts devpts /guest/dev/pts
ln -s /proc/self/fd /guest/dev/fd
ln -s fd/0 /guest/dev/stdin
ln -s fd/1 /guest/dev/stdout
ln -s fd/2 /guest/dev/stderr

# Uncached, so that what was written survives a panic.
mount -t tmpfs -o mode=755 run /guest/run
mkdir -p /guest/run/guest
mount -t 9p -o trans=virtio,msize=512000 shared /guest/run/guest
cp /bin/busybox /guest/run/busybox

exec switch_root /guest /bin/sh /run/guest/boot.sh
