package org.vicinity.engine.scalar;

import java.io.IOException;
import java.io.StringReader;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.gml2.GMLHandler;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads GML as JTS does, but with an XML parser that opens nothing that the text names. */
final class Gml {
  private Gml() {}

  /** {@code ST_GeomFromGML(text [, srid])}. */
  static Geometry read(ScalarCall call) {
    ValueSizes.Part.PARSED_CHARACTERS.require(call.size(0));
    GMLHandler handler = new Handler();
    try {
      parser().parse(new InputSource(new StringReader(call.text(0))), handler);
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new VicinityException(
          SqlState.BAD_DATA, Values.show(call.text(0)) + " is not GML: " + e.getMessage());
    }
    Geometry geometry = handler.getGeometry();
    geometry.setSRID(call.count() == 2 ? (int) call.number(1) : 0);
    return geometry;
  }

  /** A DOCTYPE and its own entities are allowed. An outer DTD is not read. */
  private static SAXParser parser() throws ParserConfigurationException, SAXException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    SAXParser parser = factory.newSAXParser();
    parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    parser.setProperty(
        "jdk.xml.totalEntitySizeLimit", Long.toString(ValueSizes.Part.PARSED_CHARACTERS.limit()));
    return parser;
  }

  private static final class Handler extends GMLHandler {
    Handler() {
      super(new GeometryFactory(), null);
    }

    @Override
    public InputSource resolveEntity(String publicId, String systemId) {
      throw new VicinityException(
          SqlState.NOT_PERMITTED, "GML may not refer to a file or URL through an external entity");
    }
  }
}
