package org.clappinq.loader.internal.position;

import java.math.BigDecimal;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.locationtech.jts.geom.Envelope;

/**
 * Brings longitudes that run from 0 to 360 into the usual range. The evidence: none is negative,
 * and those past 180 are no slips.
 */
public final class LongitudeWrap {
  private static final BigDecimal CIRCLE = BigDecimal.valueOf(360);

  private final Reading reading;
  private final boolean evident;
  private boolean announced;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  LongitudeWrap(SampledSites survey, Reading reading) {
    this.reading = reading;
    Envelope past = survey.extent(LongitudeWrap::isPast180);
    Envelope others = survey.extent(Site::fitsDegrees);
    Envelope wrapped = past.copy();
    wrapped.translate(-360, 0);
    evident =
        !past.isNull()
            && (others.isNull() || others.getMinX() >= 0)
            && !(SampledSites.areSlips(past, others) && SampledSites.areSlips(wrapped, others));
  }

  static boolean isPast180(Site site) {
    return site.x() > 180 && site.x() <= 360 && site.shape() == null;
  }

  /** Returns whether the sample already shows such longitudes. */
  boolean isEvident() {
    return evident;
  }

  /** Past the sample, it is evidence that the rows creep over 180 or back over 0. */
  public Site apply(Site site) {
    if (!isPast180(site)) {
      least = Math.min(least, site.x());
      greatest = Math.max(greatest, site.x());
      return site;
    }
    double gap = Math.min(site.x() - greatest, least + 360 - site.x());
    if (!evident && !announced && (least < 0 || gap > SampledSites.REGION)) {
      return site;
    }
    if (!announced) {
      announced = true;
      reading.notice("The longitudes run from 0 to 360, so 360 is taken from those past 180.");
    }
    // In decimals, so that 181.6 gives the same number as -178.4 does.
    double x = BigDecimal.valueOf(site.x()).subtract(CIRCLE).doubleValue();
    return new Site(x, site.y(), null, site.srid());
  }
}
