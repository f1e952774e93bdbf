#!/bin/sh
# run-guest.sh DIR < JOBS: boots the guest, with no network, for lines such as
# `zipf4k 32 off 128`: a workload, memory.max in MiB, the multi-generation LRU, and read_ahead_kb.
# Prints a row of kernel.tsv for each, and the rest of the console on standard error.
set -eu
cd "$1"
cat > jobs
{ cat root.cpio; find jobs ops | cpio -o -H newc --quiet; } > initrd
# With -icount the guest's clock follows its instructions, not the host's load, and skips its sleeps.
qemu-system-x86_64 -icount shift=0,sleep=off \
  -smp 1 -m 1536 -nic none -display none -monitor none -serial stdio -no-reboot \
  -kernel vmlinuz -initrd initrd \
  -append "console=ttyS0 quiet panic=-1 mitigations=off init_on_alloc=0 cryptomgr.notests" \
  -drive file=disk.img,format=raw,if=virtio,cache=unsafe < /dev/null |
  while read -r line; do
    case $line in
      *ROW\ *) echo "${line#*ROW }" | tr -d '\r' | tr ' ' '\t' ;;
      *) echo "$line" >&2 ;;
    esac
  done
