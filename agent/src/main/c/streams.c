// The hooks for stdio. Its system calls are made inside libc, where no hook reaches, so they are
// worked out from how far the descriptor's position has moved. The buffer of a stream is known only
// for glibc; with another libc these hooks record no transfers.
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "hitcurve.h"

#ifdef __GLIBC__
extern const char *gnu_get_libc_version(void) __attribute__((weak));

// A stream's file and position before a call that may reach the kernel.
struct mark {
  struct file file;
  int64_t position;
  size_t unwritten;
};

static bool is_known(const FILE *stream) { return stream && gnu_get_libc_version; }

static size_t unread(const FILE *s) { return is_known(s) ? s->_IO_read_end - s->_IO_read_ptr : 0; }

static size_t room(const FILE *s) {
  return is_known(s) && s->_IO_write_end > s->_IO_write_ptr ? s->_IO_write_end - s->_IO_write_ptr : 0;
}

static size_t unwritten(const FILE *s) {
  return is_known(s) ? s->_IO_write_ptr - s->_IO_write_base : 0;
}

static struct mark mark(const FILE *stream, bool reaches_kernel) {
  if (!reaches_kernel || !is_known(stream)) return (struct mark){0};
  struct file file = file_of(stream->_fileno);
  int64_t position = file_position(file);
  // Before it writes, a stream goes back over what it has read ahead.
  if (unwritten(stream) > 0) position -= stream->_IO_read_end - stream->_IO_write_base;
  return (struct mark){file, position, unwritten(stream)};
}

static void flushed(struct mark before) {
  if (before.file.identity) file_moved(WRITE, before.file, before.position, before.unwritten);
}

static void moved(enum kind kind, struct mark before) {
  if (!before.file.identity) return;
  if (kind == READ) {
    flushed(before);
    before.position += before.unwritten;
  } else if (before.file.identity & APPENDS) {
    before.position = before.file.size;
  }
  file_moved(kind, before.file, before.position, file_position(before.file) - before.position);
}

#define BUFFERED(kind, type, name, reaches_kernel, arguments, ...) \
  HOOK(type, name, __VA_ARGS__) {                                  \
    struct mark before = mark(stream, reaches_kernel);             \
    type result = real_##name arguments;                           \
    moved(kind, before);                                           \
    return result;                                                 \
  }
#define BLOCKS(kind, name, buffered)                                                       \
  BUFFERED(kind, size_t, name, size * n > buffered(stream), (data, size, n, stream), void *data, \
           size_t size, size_t n, FILE *stream)
#define CHECKED_BLOCKS(name)                                                               \
  BUFFERED(READ, size_t, name, size * n > unread(stream), (data, most, size, n, stream),   \
           void *data, size_t most, size_t size, size_t n, FILE *stream)
BLOCKS(READ, fread, unread)
BLOCKS(READ, fread_unlocked, unread)
CHECKED_BLOCKS(__fread_chk)
CHECKED_BLOCKS(__fread_unlocked_chk)
BLOCKS(WRITE, fwrite, room)
BLOCKS(WRITE, fwrite_unlocked, room)
BUFFERED(READ, char *, fgets, (size_t)n > unread(stream), (text, n, stream), char *text, int n,
         FILE *stream)
BUFFERED(READ, int, fgetc, !unread(stream), (stream), FILE *stream)
BUFFERED(READ, int, getc, !unread(stream), (stream), FILE *stream)
BUFFERED(WRITE, int, fputs, strlen(text) > room(stream), (text, stream), const char *text,
         FILE *stream)
BUFFERED(WRITE, int, fputc, !room(stream), (byte, stream), int byte, FILE *stream)
BUFFERED(WRITE, int, fflush, unwritten(stream), (stream), FILE *stream)

// A seek writes what is pending, and may fill the buffer at its target.
#define SEEK(name)                                                                      \
  HOOK(int, name, FILE *stream, off_t offset, int whence) {                             \
    struct mark before = mark(stream, true);                                            \
    int result = real_##name(stream, offset, whence);                                   \
    int64_t end = file_position(before.file);                                           \
    if (result == 0 && end >= 0) {                                                      \
      flushed(before);                                                                  \
      int64_t filled = stream->_IO_read_end - stream->_IO_read_base;                    \
      if (end != before.position) file_moved(READ, before.file, end - filled, filled);  \
    }                                                                                   \
    return result;                                                                      \
  }
SEEK(fseek)
SEEK(fseeko)
SEEK(fseeko64)

#define OPEN_STREAM(name)                                                           \
  HOOK(FILE *, name, const char *path, const char *mode) {                          \
    FILE *stream = real_##name(path, mode);                                         \
    if (is_known(stream)) file_opened(stream->_fileno, AT_FDCWD, path, *mode == 'w'); \
    return stream;                                                                  \
  }
OPEN_STREAM(fopen)
OPEN_STREAM(fopen64)

HOOK(int, fclose, FILE *stream) {
  flushed(mark(stream, unwritten(stream)));
  if (is_known(stream)) file_closing(stream->_fileno);
  return real_fclose(stream);
}
#endif
