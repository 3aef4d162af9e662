#!/busybox sh
# The guest's first process: it mounts the disk, with memory on top for whatever is written.
set -e
/busybox mkdir -p /bin /dev /proc /disk /changes /new
/busybox --install -s /bin
mount -t devtmpfs dev /dev
for module in /modules/*; do insmod "$module"; done

mount -t squashfs /dev/vda /disk
mount -t tmpfs changes /changes
mkdir /changes/upper /changes/work
mount -t overlay root /new -o lowerdir=/disk,upperdir=/changes/upper,workdir=/changes/work
cp /start.sh /new
exec switch_root /new /bin/sh /start.sh
