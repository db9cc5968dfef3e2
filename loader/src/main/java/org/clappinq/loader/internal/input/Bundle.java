package org.clappinq.loader.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.format.ForeignFormats;
import org.clappinq.loader.internal.table.TableFeatures;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A file and, if it is a shapefile or a folder's first part, the files that go with it. */
final class Bundle implements InputFile {
  static final List<String> COMPANIONS = List.of("shx", "dbf", "prj", "cpg");

  private static final Predicate<String> PART =
      Pattern.compile("(?is).*\\.(parquet|geoparquet|parq|pq)").asMatchPredicate();

  private final Workspace workspace;
  private final Content content;
  private final Reading reading;
  private final Map<String, Content> companions = new HashMap<>();
  private final Map<String, Content> otherDocuments = new LinkedHashMap<>();
  private @Nullable Path path;
  private @Nullable Folder folder;
  private @Nullable DoubleSupplier measure;

  Bundle(Content content, Workspace workspace, Reading reading) {
    this.content = content;
    this.workspace = workspace;
    this.reading = reading;
  }

  /** Opens a file. Any part of a shapefile stands for the whole. */
  static Bundle ofFile(Path file, Workspace workspace, Reading reading) throws IOException {
    String extension = extension(file.toString());
    Optional<Path> shapes =
        extension.equals("shp")
            ? Optional.of(file)
            : COMPANIONS.contains(extension) ? sibling(file, "shp") : Optional.empty();
    Path main = shapes.orElse(file);
    Bundle bundle = new Bundle(workspace.file(main, reading), workspace, reading);
    bundle.path = main;
    for (String wanted : shapes.isPresent() ? COMPANIONS : List.<String>of()) {
      Optional<Path> companion = sibling(file, wanted);
      if (companion.isPresent()) {
        bundle.add(wanted, workspace.file(companion.get(), reading));
      }
    }
    return bundle;
  }

  /** Opens a folder of Parquet files. Writers mark what is no part with a leading _ or dot. */
  static Bundle ofFolder(Path root, Workspace workspace, Reading reading) throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      files =
          tree.filter(file -> Files.isRegularFile(file) && !isHidden(root.relativize(file)))
              .sorted()
              .toList();
    } catch (UncheckedIOException e) {
      throw reading.fault("some of the folder cannot be read. Name one of its files");
    }
    if (keepsVersions(root, files)) {
      throw reading.fault(
          "it is a table of Delta Lake, Iceberg or Hudi, whose files also hold deleted rows."
              + " Have the program that wrote it export the table as plain Parquet");
    }
    List<Path> parts = new ArrayList<>();
    for (Path file : files) {
      if (PART.test(file.toString())
          || (!file.getFileName().toString().contains(".") && isParquet(file))) {
        parts.add(file);
      }
    }
    if (parts.isEmpty()) {
      ForeignFormats.refuseContainer(files.stream().map(Path::toString).toList(), reading);
      throw reading.fault("it is a folder with no Parquet files. Name one of its files");
    }
    Bundle bundle = new Bundle(workspace.file(parts.get(0), reading), workspace, reading);
    bundle.folder = new Folder(root, parts);
    return bundle;
  }

  private static boolean keepsVersions(Path root, List<Path> files) {
    return Files.exists(root.resolve("_delta_log"))
        || Files.exists(root.resolve(".hoodie"))
        || files.stream()
            .anyMatch(
                file ->
                    file.startsWith(root.resolve("metadata"))
                        && file.toString().endsWith(".metadata.json"));
  }

  private static boolean isHidden(Path relative) {
    for (Path name : relative) {
      if (name.toString().startsWith("_") || name.toString().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isParquet(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return new String(bytes.readNBytes(4), ISO_8859_1).equals("PAR1");
    }
  }

  private static Optional<Path> sibling(Path file, String extension) {
    String stem = stem(file.getFileName().toString());
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(spelling -> file.resolveSibling(stem + "." + spelling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  static String stem(String name) {
    return name.substring(0, Math.max(name.lastIndexOf('.'), 0));
  }

  void add(String extension, Content companion) {
    companions.put(extension, companion);
  }

  /** Returns how much has been read, from 0 to 1. */
  double fraction() throws IOException {
    return measure == null ? content.fraction() : Math.min(1, measure.getAsDouble());
  }

  @Override
  public Content content() {
    return content;
  }

  @Override
  public Reading reading() {
    return reading;
  }

  @Override
  public Optional<Content> companion(String extension) {
    return Optional.ofNullable(companions.get(extension));
  }

  @Override
  public Map<String, Content> otherDocuments() {
    return otherDocuments;
  }

  @Override
  public Optional<Folder> folder() {
    return Optional.ofNullable(folder);
  }

  @Override
  public Path path() throws IOException {
    if (path == null || !path.getFileSystem().equals(FileSystems.getDefault())) {
      path = workspace.namedCopy(content.open(0));
    }
    return path;
  }

  @Override
  public FileChannel scratch() throws IOException {
    return workspace.scratch();
  }

  @Override
  public <T extends Closeable> T keep(T resource) {
    return workspace.keep(resource);
  }

  @Override
  public void measureBy(DoubleSupplier fraction) {
    measure = fraction;
  }

  @Override
  public Reference reference(String code, String wkt, Envelope extent) throws InputException {
    return StatedSystem.reference(code, wkt, extent, reading);
  }

  @Override
  public Features detect(CellTable table, Reading purpose) throws IOException {

    return TableFeatures.open(table, purpose);
  }
}
