# Sets up what a desktop would have, then runs the jobs that the host announces.
set -e
export PATH=/usr/bin:/usr/sbin
mkdir -p /dev /proc /sys /run /tmp /cogbench /exchange /home/user /etc/modprobe.d /etc/udev/rules.d
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
mkdir /dev/shm
for folder in /run /tmp /dev/shm; do mount -t tmpfs memory $folder; done
ln -s /proc/self/fd /dev/fd
busybox ip link set lo up

modprobe -a 9pnet_virtio 9p virtio_console
# The layer on top lets the user in, even if the project's folder is private on the host.
mkdir /run/project /run/upper /run/work
mount -t 9p project /run/project -o trans=virtio,msize=512000,ro,cache=loose
mount -t overlay project /cogbench -o lowerdir=/run/project,upperdir=/run/upper,workdir=/run/work
mount -t 9p exchange /exchange -o trans=virtio,msize=512000

cat >/etc/passwd <<END
root:*:0:0::/root:/bin/bash
user:*:1000:1000::/home/user:/bin/bash
END
cp /usr/share/base-passwd/group.master /etc/group
echo 'user:*:1000:' >>/etc/group
echo '127.0.0.1 localhost (none)' >/etc/hosts
chown user /home/user
echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
rm -f /etc/pam.d/*
for step in auth account session; do echo "$step required pam_permit.so"; done >/etc/pam.d/sudo

# logind's note of who sits at the screen, from which udev gives that user the `uaccess` devices.
mkdir -p /run/systemd/seats
printf 'ACTIVE=1\nACTIVE_UID=1000\n' >/run/systemd/seats/seat0

# From here on udev loads each adapter's kernel driver when it is plugged in.
/lib/systemd/systemd-udevd --daemon --resolve-names=late
modprobe -a xhci_pci i2c-dev

# The ports to the host, which only root can open.
udevadm trigger --action=add --subsystem-match=virtio-ports
until [ -e /dev/virtio-ports/jobs ]; do sleep 0.05; done
exec 3<>/dev/virtio-ports/jobs

set +e
echo ready >&3
while read -r job user <&3; do
  (
    cd /home/user
    # Each job is a new login, with the groups that the user has by then.
    HOME=/home/user USER=$user setpriv --reuid "$user" --regid "$user" --init-groups \
      bash -e "/exchange/$job.sh" </dev/null >"/exchange/$job.out" 2>"/exchange/$job.err" 3<&-
    echo "$job $?" >&3
  ) &
done
# The host has gone.
busybox poweroff -f
