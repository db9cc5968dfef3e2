package org.clappinq.formats.shared;

import java.io.IOException;
import org.clappinq.formats.internal.pbf.PbfFile;
import org.clappinq.loader.shared.Adapter;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.osm.OsmFeatures;

/** OpenStreetMap's binary format. */
public final class PbfAdapter implements Adapter {
  @Override
  public Features open(InputFile file) throws IOException {
    return new OsmFeatures(file, new PbfFile(file.content(), file.reading()));
  }
}
