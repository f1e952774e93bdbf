#!/bin/sh
# build.sh JDK DIRECTORY: compiles the library behind native=true for this machine. Without the
# tools it leaves the library out and succeeds, and the option then says what is missing.
set -eu
jdk=$1 out=$2 cc=${CC:-cc} sources=$(dirname "$0")
case $(uname -m) in
  x86_64) name=amd64 flags= ;;
  aarch64) name=aarch64 flags=-mno-outline-atomics ;;
  *) echo "native=true is left out: it does not support $(uname -m)"; exit 0 ;;
esac
library=$out/hitcurve-linux-$name.so
rm -f "$library"
set -- -I"$jdk/include" -I"$jdk/include/linux"
if ! printf '#include <jni.h>\n#include <linux/stat.h>\n' | $cc "$@" -E - >/dev/null 2>&1; then
  echo "native=true is left out: it needs a C compiler ($cc) with the headers of libc and the JDK"
  exit 0
fi
mkdir -p "$out"
# Linked against no libc, it asks for no symbol version, and loads where libc is older than here.
# It is never unloaded, since a thread may be inside a hook at any time.
$cc "$@" $flags -std=gnu11 -O2 -Wall -Wextra -D_GNU_SOURCE -U_FORTIFY_SOURCE -fno-stack-protector \
  -fPIC -fvisibility=hidden -shared -nostdlib -s -Wl,-z,now,-z,nodelete,-z,noexecstack \
  -o "$library" "$sources"/*.c
