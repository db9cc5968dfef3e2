package org.clappinq.formats.shared;

import java.io.IOException;
import org.clappinq.formats.internal.sheet.Workbook;
import org.clappinq.loader.shared.Adapter;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Layers;

/** A sheet of an Excel workbook, whose header and position are found as in delimited text. */
public final class XlsxAdapter implements Adapter {
  @Override
  public Features open(InputFile file) throws IOException {
    Workbook workbook = file.keep(new Workbook(file));
    boolean named = file.reading().hints().layer() != null;
    return Layers.open(
        workbook.sheets(named),
        "sheet",
        file.reading(),
        (name, reading) -> file.detect(workbook.rows(name, reading), reading));
  }
}
