package org.clappinq.loader.shared;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.clappinq.loader.InputException;
import org.locationtech.jts.geom.Envelope;

/** An unpacked file, and what the loader does for the adapter that reads it. */
public interface InputFile {
  /** Returns the bytes; of a folder, those of its first part. */
  Content content();

  /** Returns what the file is read for. */
  Reading reading();

  /** Returns the file that goes with a shapefile, by its extension. */
  Optional<Content> companion(String extension);

  /** Returns the other KML files of a KMZ archive, by their names. */
  Map<String, Content> otherDocuments();

  /** Returns the folder that was named and its parts in order; nothing for a single file. */
  Optional<Folder> folder();

  /** Returns a path to the bytes, for a library that insists on one. This may take a copy. */
  Path path() throws IOException;

  /** Returns an empty temporary file, which goes when the input is closed. */
  FileChannel scratch() throws IOException;

  /** Closes a resource together with the input. */
  <T extends Closeable> T keep(T resource);

  /** Sets how far the reading has come, from 0 to 1, where the latest offset read does not say. */
  void measureBy(DoubleSupplier fraction);

  /**
   * Makes what a header says of its coordinates into a reference.
   *
   * @param code such as "EPSG:3067"; it may be empty or unknown
   * @param wkt the system's definition; it may be empty
   * @param extent of the coordinates, which speaks only if the others are empty
   */
  Reference reference(String code, String wkt, Envelope extent) throws InputException;

  /** Finds a table's header and position, as in delimited text. */
  Features detect(CellTable table, Reading reading) throws IOException;

  /** A folder whose files are the parts of one table. */
  record Folder(Path root, List<Path> parts) {}
}
