// Turns calls into records. Code without hooks opens, closes and duplicates descriptors too, so
// every call asks the kernel which file its descriptor stands for now.
#include <fcntl.h>
#include <linux/stat.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "hitcurve.h"

#ifndef AT_STATX_DONT_SYNC
#define AT_STATX_DONT_SYNC 0x4000
#endif

enum { LANES = 32, STANDARD_STREAMS = 3 };

// The identity that the agent was last told of, for each descriptor.
static uint64_t announced[SLOTS];
static uint64_t generation;
static bool without_statx;
static struct {
  _Alignas(64) uint64_t bytes;
} lanes[LANES];

static void restore_errno(const int *saved) { errno = *saved; }
#define KEEP_ERRNO __attribute__((cleanup(restore_errno))) const int saved_errno = errno

static uint64_t mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 29;
}

static uint64_t header(enum kind kind, struct file file) {
  return kind | (uint64_t)(file.fd % SLOTS) << 16 | (file.identity & ~(uint64_t)UINT32_MAX);
}

void files_forget(void) { __atomic_fetch_add(&generation, 1, __ATOMIC_SEQ_CST); }

uint64_t files_bytes_read(void) {
  uint64_t sum = 0;
  for (int i = 0; i < LANES; i++) sum += __atomic_load_n(&lanes[i].bytes, __ATOMIC_RELAXED);
  return sum;
}

// statx comes first, since stat makes a network file system flush the file and ask its server.
struct inode inode_at(int directory, const char *path, int flags) {
  if (!ring_is_open()) return (struct inode){0};
  KEEP_ERRNO;
  if (!__atomic_load_n(&without_statx, __ATOMIC_RELAXED)) {
    struct statx x;
    if (syscall(SYS_statx, directory, path, flags | AT_STATX_DONT_SYNC,
                STATX_TYPE | STATX_INO | STATX_NLINK | STATX_SIZE | STATX_BTIME, &x) == 0) {
      uint64_t major = x.stx_dev_major, minor = x.stx_dev_minor;
      uint64_t device = major << 8 | (minor & 0xff) | (minor & ~0xffull) << 12;
      uint64_t birth = x.stx_mask & STATX_BTIME ? mix(x.stx_btime.tv_sec, x.stx_btime.tv_nsec) : 0;
      return (struct inode){S_ISREG(x.stx_mode), device, x.stx_ino, x.stx_nlink, birth, x.stx_size};
    }
    if (errno != ENOSYS && errno != EPERM) return (struct inode){0};
    __atomic_store_n(&without_statx, true, __ATOMIC_RELAXED);
  }
  struct stat s;
  if (syscall(SYS_newfstatat, directory, path, &s, flags) != 0) return (struct inode){0};
  return (struct inode){S_ISREG(s.st_mode), s.st_dev, s.st_ino, s.st_nlink, 0, s.st_size};
}

// Writes the path of a descriptor or of the working directory. Returns its length, or -1.
static long path_of(int fd, char *text) {
  if (fd == AT_FDCWD) {
    long length = syscall(SYS_getcwd, text, LONGEST_PATH);
    return length > 0 ? length - 1 : -1;
  }
  char link[32] = "/proc/self/fd/";
  char *last = link + strlen(link);
  for (int rest = fd / 10; rest > 0; rest /= 10) last++;
  for (int rest = fd; *last != '/'; rest /= 10) *last-- = '0' + rest % 10;
  long length = syscall(SYS_readlinkat, AT_FDCWD, link, text, LONGEST_PATH);
  return length < LONGEST_PATH ? length : -1;
}

// Writes an absolute path and a zero, and returns their end. With no name it is the descriptor's.
static char *append_path(char *text, int directory, const char *name) {
  long length = name && *name == '/' ? 0 : path_of(directory, text);
  size_t more = name ? strlen(name) : 0;
  if (length < 0 || length + more + 2 > LONGEST_PATH) return NULL;
  if (name) {
    if (*name != '/') text[length++] = '/';
    memcpy(text + length, name, more);
  }
  text[length + more] = 0;
  return text + length + more + 1;
}

// Apart from its callers, so that only this rare step takes its stack.
__attribute__((noinline)) static bool put_named(uint64_t first, struct inode inode, int flags,
                                                int directory, const char *name,
                                                int other_directory, const char *other_name) {
  uint64_t words[NAMED_WORDS + 2 * LONGEST_PATH / sizeof(uint64_t)] = {
      0, 0, flags, inode.size, inode.device, inode.number, inode.links};
  char *end = append_path((char *)&words[NAMED_WORDS], directory, name);
  end = end ? append_path(end, other_directory, other_name) : NULL;
  if (!end) {
    ring_lose();
    return false;
  }
  return ring_put(first, words, (end - (char *)words + sizeof *words - 1) / sizeof *words);
}

// The given path is known only as the file is opened.
static struct file identify(int fd, int directory, const char *given) {
  struct inode inode = fd < STANDARD_STREAMS ? (struct inode){0} : inode_at(fd, "", AT_EMPTY_PATH);
  struct file file = {fd, 0, inode.size};
  if (!inode.regular) return file;
  uint64_t hash = mix(__atomic_load_n(&generation, __ATOMIC_RELAXED), fd);
  hash = mix(mix(mix(hash, inode.device), inode.number), inode.birth) & ~(uint64_t)TRAITS;
  file.identity = __atomic_load_n(&announced[fd % SLOTS], __ATOMIC_ACQUIRE);
  if (given || (file.identity & ~(uint64_t)TRAITS) != hash) {
    KEEP_ERRNO;
    int flags = syscall(SYS_fcntl, fd, F_GETFL);
    file.identity = hash | KNOWN | (flags & O_APPEND ? APPENDS : 0);
    int mode = (flags & O_DSYNC ? SYNCS : 0) | (flags & O_DIRECT ? DIRECT : 0);
    if (!put_named(header(OPEN, file), inode, mode, fd, NULL, given ? directory : fd, given)) {
      file.identity = 0;
    }
    __atomic_store_n(&announced[fd % SLOTS], file.identity, __ATOMIC_RELEASE);
  }
  return file;
}

struct file file_of(int fd) { return identify(fd, AT_FDCWD, NULL); }

int64_t file_position(struct file file) {
  KEEP_ERRNO;
  return file.identity ? syscall(SYS_lseek, file.fd, 0L, SEEK_CUR) : -1;
}

static void put(enum kind kind, struct file file, int64_t offset, int64_t length) {
  KEEP_ERRNO;
  uint64_t words[PLAIN_WORDS] = {0, 0, offset, length};
  if (file.identity) ring_put(header(kind, file), words, PLAIN_WORDS);
}

void file_event(enum kind kind, struct file file, int64_t offset) { put(kind, file, offset, 0); }

// Advice on the order of reads holds for the whole descriptor, whatever its range.
void file_advised(int fd, int64_t offset, int64_t length, int advice) {
  if (advice == POSIX_FADV_NORMAL || advice == POSIX_FADV_RANDOM || advice == POSIX_FADV_SEQUENTIAL) {
    put(ADVISE, file_of(fd), advice, 0);
  } else if (advice == POSIX_FADV_WILLNEED && offset >= 0) {
    struct file file = file_of(fd);
    int64_t rest = file.size - offset;
    if (rest > 0) put(WILL_NEED, file, offset, length > 0 && length < rest ? length : rest);
  }
}

void file_opened(int fd, int directory, const char *path, bool truncated) {
  struct file file = identify(fd, directory, path);
  if (truncated) put(TRUNCATE, file, 0, 0);
}

void file_closing(int fd) {
  if (fd >= STANDARD_STREAMS && ring_is_open()) {
    uint64_t identity = __atomic_exchange_n(&announced[fd % SLOTS], 0, __ATOMIC_ACQ_REL);
    put(CLOSE, (struct file){fd, identity, 0}, 0, 0);
  }
}

// Returns the count. Reads of sockets and pipes are added up too, as the kernel does.
ssize_t file_moved(enum kind kind, struct file file, int64_t offset, ssize_t count) {
  if (count <= 0) return count;
  if (kind == READ) {
    // Threads have separate stacks, and so mostly separate lanes.
    uint64_t lane = mix(0, (uintptr_t)&count >> 16) % LANES;
    __atomic_fetch_add(&lanes[lane].bytes, count, __ATOMIC_RELAXED);
  }
  if (!file.identity) return count;
  if (offset == CURRENT) {
    offset = file_position(file) - count;
  } else if (kind == WRITE && file.identity & APPENDS) {
    offset = file.size;
  }
  if (offset >= 0) {
    put(kind, file, offset, count);
  } else {
    ring_lose();
  }
  return count;
}

void name_deleted(struct inode inode, int directory, const char *path) {
  KEEP_ERRNO;
  if (inode.regular) put_named(DELETE, inode, 0, directory, path, directory, path);
}

void name_changed(struct inode inode, int from_directory, const char *from, int to_directory,
                  const char *to) {
  KEEP_ERRNO;
  if (inode.regular) put_named(RENAME, inode, 0, from_directory, from, to_directory, to);
}

// Closing a descriptor that only names a file leaves the process's locks on it alone.
void name_truncated(const char *path, int64_t size) {
  KEEP_ERRNO;
  int fd = ring_is_open() ? syscall(SYS_openat, AT_FDCWD, path, O_PATH | O_CLOEXEC) : -1;
  if (fd >= 0) {
    put(TRUNCATE, identify(fd, AT_FDCWD, path), size, 0);
    file_closing(fd);
    syscall(SYS_close, fd);
  }
}
