// Records the file I/O of native libraries. patch.c points their imports at the hooks in calls.c
// and streams.c, files.c works out which file a call used, and ring.c carries that to the agent.
// No hook takes a lock or allocates, so they are safe in a signal handler and after a fork.
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

// A record is a header, a time, an offset and a length. One that names a file has its flags and
// size in place of the last two, and then its device, inode, link count and two paths.
// From its low end the header has 4 bits of kind, 12 of length in words, 16 of slot and 32 of tag.
// NativeEvents.java reads them.
enum kind { READ = 1, WRITE, SYNC, TRUNCATE, ADVISE, WILL_NEED, CLOSE, OPEN, DELETE, RENAME };
enum { PLAIN_WORDS = 4, NAMED_WORDS = 7, LONGEST_PATH = 1024, SLOTS = 1 << 16 };

bool ring_open(bool waits);
void ring_close(void);
bool ring_is_open(void);
bool ring_put(uint64_t header, uint64_t *words, size_t count);
size_t ring_take(uint64_t *words, size_t most);
void ring_lose(void);
uint64_t ring_lost(void);

// The low bits of an identity.
enum { KNOWN = 1, APPENDS = 2, TRAITS = 3 };

// The flags in the record of an opened file.
enum { SYNCS = 1, DIRECT = 2 };

// An open descriptor. Its identity is 0 unless it is a regular file that is being recorded.
struct file {
  int fd;
  uint64_t identity;
  int64_t size;
};

// What a name stood for just before it was removed or changed.
struct inode {
  bool regular;
  uint64_t device, number, links, birth;
  int64_t size;
};

// The offset of a transfer that moved the descriptor's position.
enum { CURRENT = -1 };

// All of these keep errno.
void files_forget(void);
struct file file_of(int fd);
int64_t file_position(struct file file);
void file_opened(int fd, int directory, const char *path, bool truncated);
void file_closing(int fd);
void file_event(enum kind kind, struct file file, int64_t offset);
void file_advised(int fd, int64_t offset, int64_t length, int advice);
ssize_t file_moved(enum kind kind, struct file file, int64_t offset, ssize_t count);
struct inode inode_at(int directory, const char *path, int flags);
void name_deleted(struct inode inode, int directory, const char *path);
void name_changed(struct inode inode, int from_directory, const char *from, int to_directory,
                  const char *to);
void name_truncated(const char *path, int64_t size);
uint64_t files_bytes_read(void);

struct hook {
  const char *name;
  void *replacement;
  void **real;
};

// Begins the definition of the hook for a function of libc, which it calls as real_NAME.
#define HOOK(type, name, ...)                                                           \
  static type (*real_##name)(__VA_ARGS__);                                              \
  static type hook_##name(__VA_ARGS__);                                                 \
  __attribute__((used, section("hooks"), aligned(sizeof(void *)))) static struct hook   \
      entry_##name = {#name, hook_##name, (void **)&real_##name};                       \
  static type hook_##name(__VA_ARGS__)

void hooks_prepare(const char *jdk);
void hooks_install(void);
void hooks_remove(void);
