package org.clappinq.formats.shared;

import java.io.IOException;
import org.clappinq.formats.internal.geopackage.GeoPackage;
import org.clappinq.loader.shared.Adapter;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Layers;

/**
 * A layer of a GeoPackage; or one of its plain tables, if that has the positions among its cells.
 */
public final class GeoPackageAdapter implements Adapter {
  @Override
  public Features open(InputFile file) throws IOException {
    GeoPackage database = file.keep(new GeoPackage(file));
    boolean named = file.reading().hints().layer() != null;
    return Layers.open(database.layers(named), "layer", file.reading(), database::open);
  }
}
