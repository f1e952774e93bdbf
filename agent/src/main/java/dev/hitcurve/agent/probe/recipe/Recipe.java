package dev.hitcurve.agent.probe.recipe;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the agent knows of one library: where it needs hooks, and how to read a cache. */
abstract class Recipe {
  /** The trace's name for the library. */
  final String library;

  /** The library's own frames lie between a cache and the code that the report should name. */
  final String ownPackage;

  Recipe(String library, String ownPackage) {
    this.library = library;
    this.ownPackage = ownPackage;
  }

  /** Takes one of the classes that {@link RecipeProbe} lists for it. */
  abstract List<Hook> hooksFor(ClassHeader type);

  /** Reads the settings, under the rules of {@link CacheLibrary#describe}. */
  abstract void describe(Object cache, CacheSettings settings) throws NoSuchFieldException;

  abstract @Nullable Contents contentsOf(Object cache);

  /** Now and then, on the profiling thread: the time to describe what shows only in use. */
  void review(Object cache, CacheStream stream, Description description) {}

  boolean isClosed(Object cache) {
    return false;
  }

  /** The object that the hooks see, behind an instance of one of its classes. */
  @Nullable Object coreOf(Object facade) {
    return facade;
  }

  /** A field of any integer type. Zero if the owner or the field is missing. */
  static long number(@Nullable Object owner, String field) {
    return Fields.find(owner, field) instanceof Long number ? number : 0;
  }

  /** The last part of a path, which is how users know a database. */
  static String baseName(Object path) {
    String text = path.toString();
    int start = Math.max(text.lastIndexOf('/'), text.lastIndexOf(File.separatorChar));
    return text.substring(Math.max(start, text.lastIndexOf(':')) + 1);
  }

  /** For a cache whose table the survey of entries cannot walk. */
  static Contents counted(long entries) {
    Contents contents = new Contents();
    contents.addTable(null, entries);
    return contents;
  }
}
