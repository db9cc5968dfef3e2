package org.clappinq.loader.shared;

import java.io.IOException;

/** Reads one file format. */
@FunctionalInterface
public interface Adapter {
  /** Returns the file's rows, before the first. */
  Features open(InputFile file) throws IOException;
}
