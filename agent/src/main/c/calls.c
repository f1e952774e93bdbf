// The hooks for libc's system calls. Each passes its arguments on, and returns what it is given.
#include <fcntl.h>

#include "hitcurve.h"

enum { EXCHANGE = 2 };

#define TRANSFER(kind, name, offset, arguments, ...)                \
  HOOK(ssize_t, name, int fd, __VA_ARGS__) {                        \
    struct file file = file_of(fd);                                 \
    return file_moved(kind, file, offset, real_##name arguments);   \
  }
// These serve for one buffer with its length, and for a vector with its count.
#define RELATIVE(kind, name) TRANSFER(kind, name, CURRENT, (fd, data, n), void *data, size_t n)
#define POSITIONAL(kind, name) \
  TRANSFER(kind, name, at, (fd, data, n, at), void *data, size_t n, off_t at)
// The last argument is flags, or the buffer's size in a checked variant.
#define EXTENDED(kind, name) \
  TRANSFER(kind, name, at, (fd, data, n, at, last), void *data, size_t n, off_t at, size_t last)

RELATIVE(READ, read)
RELATIVE(READ, readv)
TRANSFER(READ, __read_chk, CURRENT, (fd, data, n, room), void *data, size_t n, size_t room)
POSITIONAL(READ, pread)
POSITIONAL(READ, pread64)
POSITIONAL(READ, preadv)
POSITIONAL(READ, preadv64)
EXTENDED(READ, preadv2)
EXTENDED(READ, preadv64v2)
EXTENDED(READ, __pread_chk)
EXTENDED(READ, __pread64_chk)
RELATIVE(WRITE, write)
RELATIVE(WRITE, writev)
POSITIONAL(WRITE, pwrite)
POSITIONAL(WRITE, pwrite64)
POSITIONAL(WRITE, pwritev)
POSITIONAL(WRITE, pwritev64)
EXTENDED(WRITE, pwritev2)
EXTENDED(WRITE, pwritev64v2)

// The kernel has moved the offsets on, which shows that they can be read.
static ssize_t copied(struct file from, const off_t *from_end, struct file to, const off_t *to_end,
                      ssize_t count) {
  if (count > 0) {
    file_moved(READ, from, from_end ? *from_end - count : CURRENT, count);
    file_moved(WRITE, to, to_end ? *to_end - count : CURRENT, count);
  }
  return count;
}

#define SENDFILE(name)                                                    \
  HOOK(ssize_t, name, int out, int in, off_t *at, size_t n) {             \
    struct file from = file_of(in), to = file_of(out);                    \
    return copied(from, at, to, NULL, real_##name(out, in, at, n));       \
  }
SENDFILE(sendfile)
SENDFILE(sendfile64)

HOOK(ssize_t, copy_file_range, int in, off_t *in_at, int out, off_t *out_at, size_t n, int flags) {
  struct file from = file_of(in), to = file_of(out);
  return copied(from, in_at, to, out_at, real_copy_file_range(in, in_at, out, out_at, n, flags));
}

#define ON_SUCCESS(name, arguments, record, ...) \
  HOOK(int, name, __VA_ARGS__) {                 \
    int result = real_##name arguments;          \
    if (result >= 0) record;                     \
    return result;                               \
  }
ON_SUCCESS(fsync, (fd), file_event(SYNC, file_of(fd), 0), int fd)
ON_SUCCESS(fdatasync, (fd), file_event(SYNC, file_of(fd), 0), int fd)
ON_SUCCESS(ftruncate, (fd, n), file_event(TRUNCATE, file_of(fd), n), int fd, off_t n)
ON_SUCCESS(ftruncate64, (fd, n), file_event(TRUNCATE, file_of(fd), n), int fd, off_t n)
ON_SUCCESS(truncate, (path, n), name_truncated(path, n), const char *path, off_t n)
ON_SUCCESS(truncate64, (path, n), name_truncated(path, n), const char *path, off_t n)

// These return their error, and never a negative number.
#define FADVISE(name)                                        \
  HOOK(int, name, int fd, off_t at, off_t n, int advice) {   \
    int error = real_##name(fd, at, n, advice);              \
    if (!error) file_advised(fd, at, n, advice);             \
    return error;                                            \
  }
FADVISE(posix_fadvise)
FADVISE(posix_fadvise64)

HOOK(ssize_t, readahead, int fd, off_t at, size_t n) {
  ssize_t result = real_readahead(fd, at, n);
  if (result == 0) file_advised(fd, at, n, POSIX_FADV_WILLNEED);
  return result;
}

// The mode travels in a register, so passing it on is harmless where the caller gave none.
#define OPEN_PATH(name)                                                                 \
  ON_SUCCESS(name, (path, flags, mode), file_opened(result, AT_FDCWD, path, flags & O_TRUNC), \
             const char *path, int flags, mode_t mode)
#define OPEN_AT(name)                                                                   \
  ON_SUCCESS(name, (at, path, flags, mode), file_opened(result, at, path, flags & O_TRUNC), \
             int at, const char *path, int flags, mode_t mode)
#define CREATE(name) \
  ON_SUCCESS(name, (path, mode), file_opened(result, AT_FDCWD, path, true), const char *path, mode_t mode)
OPEN_PATH(open)
OPEN_PATH(open64)
OPEN_PATH(__open_2)
OPEN_PATH(__open64_2)
OPEN_AT(openat)
OPEN_AT(openat64)
OPEN_AT(__openat_2)
OPEN_AT(__openat64_2)
CREATE(creat)
CREATE(creat64)

HOOK(int, close, int fd) {
  file_closing(fd);
  return real_close(fd);
}

#define UNLINK(name, at, arguments, ...)                          \
  HOOK(int, name, __VA_ARGS__) {                                  \
    struct inode inode = inode_at(at, path, AT_SYMLINK_NOFOLLOW); \
    int result = real_##name arguments;                           \
    if (result == 0) name_deleted(inode, at, path);               \
    return result;                                                \
  }
UNLINK(unlink, AT_FDCWD, (path), const char *path)
UNLINK(remove, AT_FDCWD, (path), const char *path)
UNLINK(unlinkat, at, (at, path, flags), int at, const char *path, int flags)

#define MOVE(name, from_at, to_at, exchanges, arguments, ...)                            \
  HOOK(int, name, __VA_ARGS__) {                                                         \
    struct inode moved = inode_at(from_at, from, AT_SYMLINK_NOFOLLOW);                   \
    struct inode replaced = inode_at(to_at, to, AT_SYMLINK_NOFOLLOW);                    \
    int result = real_##name arguments;                                                  \
    if (result == 0 && (moved.number != replaced.number || !replaced.regular)) {         \
      exchanges ? name_changed(replaced, to_at, to, from_at, from)                       \
                : name_deleted(replaced, to_at, to);                                     \
      name_changed(moved, from_at, from, to_at, to);                                     \
    }                                                                                    \
    return result;                                                                       \
  }
MOVE(rename, AT_FDCWD, AT_FDCWD, false, (from, to), const char *from, const char *to)
MOVE(renameat, from_at, to_at, false, (from_at, from, to_at, to), int from_at, const char *from,
     int to_at, const char *to)
MOVE(renameat2, from_at, to_at, (flags & EXCHANGE), (from_at, from, to_at, to, flags), int from_at,
     const char *from, int to_at, const char *to, unsigned flags)
