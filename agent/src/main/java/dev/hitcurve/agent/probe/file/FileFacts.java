package dev.hitcurve.agent.probe.file;

/**
 * A file that the options accept.
 *
 * @param path absolute, without symbolic links
 * @param name the path that the trace may show, from {@link FileFilter#nameFor}
 */
public record FileFacts(String path, String name, Inode inode) {}
