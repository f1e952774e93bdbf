package dev.hitcurve.cli.option;

import picocli.CommandLine.Option;

/** The user's leave to replace files. */
public final class OverwriteOption {
  @Option(
      names = "--overwrite",
      description =
          "Let an output replace any file but an input. Without it, only an empty file or an earlier output of its kind is replaced, and never a recording.")
  private boolean given;

  public boolean isGiven() {
    return given;
  }
}
