package org.clappinq.formats.internal.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Expansion;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An open workbook whose archive has been checked, since the library trusts it. */
public final class Workbook implements Closeable {
  /** The texts that cells share are held in memory. */
  private static final int SHARED_TEXT_BYTES = 200_000_000;

  private static final int FIRST_BYTES = 4096;
  private static final Pattern LAST_ROW = Pattern.compile("dimension ref=.\\w+:[A-Z]+(\\d{1,7})");

  private final InputFile file;
  private final ReadableWorkbook book;

  /** The library does not tell a sheet's length, so progress is measured against the longest. */
  private long mostRows = 1;

  private boolean strict;

  /** Opens the workbook. */
  public Workbook(InputFile file) throws IOException {
    this.file = file;
    Path path = file.path();
    try {
      boolean styled = check(path).stream().anyMatch(name -> name.endsWith("styles.xml"));
      book = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw strict ? strict(file.reading()) : file.reading().damaged("workbook");
    }
  }

  static InputException strict(Reading reading) {
    return reading.fault(
        "it is in the form of Strict Open XML. Save it as a usual workbook, or convert it with: ogr2ogr out.xlsx FILE");
  }

  /** Unpacks every part once, against its checksum and the limits, and returns their names. */
  private List<String> check(Path path) throws IOException {
    Reading reading = file.reading();
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(path.toFile(), ISO_8859_1)) {
      if (zip.size() > InputLimits.ENTRIES) {
        throw reading.pastLimit("the workbook", InputLimits.ENTRIES, "file");
      }
      long unpacked = 0;
      for (ZipEntry entry : zip.stream().toList()) {
        names.add(entry.getName());
        unpacked += entry.getSize();
        Expansion.check(unpacked, Files.size(path), reading);
        if (entry.getName().endsWith("Strings.xml") && entry.getSize() > SHARED_TEXT_BYTES) {
          throw reading.pastLimit("the workbook's text", SHARED_TEXT_BYTES, "byte");
        }
        try (CheckedInputStream part =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          byte[] start = part.readNBytes(FIRST_BYTES);
          String text = new String(start, ISO_8859_1);
          strict |= text.contains("//purl.oclc.org/ooxml/");
          Matcher lastRow = LAST_ROW.matcher(text);
          mostRows = Math.max(mostRows, lastRow.find() ? Long.parseLong(lastRow.group(1)) : 0);
          if (start.length + part.skip(entry.getSize() + 1) != entry.getSize()
              || part.getChecksum().getValue() != entry.getCrc()) {
            throw reading.damaged("workbook");
          }
        }
      }
    }
    if (names.contains("xl/workbook.bin")
        || names.stream().anyMatch(name -> name.matches("(word|ppt)/.*"))) {
      throw reading.fault(
          "it is a binary workbook (XLSB) or another document of Office. Save the table as XLSX");
    }
    return names;
  }

  /** Returns the sheets' names; those of hidden ones too if asked. */
  public List<String> sheets(boolean withHidden) {
    return book.getSheets()
        .filter(sheet -> withHidden || sheet.getVisibility() == SheetVisibility.VISIBLE)
        .map(Sheet::getName)
        .toList();
  }

  /** Returns the rows of a sheet. */
  public CellTable rows(String sheet, Reading reading) throws IOException {
    try {
      SheetRows rows =
          file.keep(
              new SheetRows(sheet, book.findSheet(sheet).orElseThrow().openStream(), reading));
      file.measureBy(() -> (double) rows.number() / mostRows);
      return rows;
    } catch (IOException | RuntimeException e) {
      throw strict ? strict(reading) : reading.damaged("workbook");
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
