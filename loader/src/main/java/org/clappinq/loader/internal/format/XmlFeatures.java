package org.clappinq.loader.internal.format;

import java.io.IOException;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.KeyedFeatures;

/** What the formats in XML share. */
abstract class XmlFeatures extends KeyedFeatures {
  final Encoding encoding;
  final XmlElements xml;

  XmlFeatures(InputFile file) throws IOException {
    super(file.reading());
    encoding = XmlElements.encodingOf(file.content(), reading);
    xml = new XmlElements(file.content(), encoding, reading);
  }
}
