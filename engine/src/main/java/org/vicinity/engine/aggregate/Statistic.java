package org.vicinity.engine.aggregate;

import org.jspecify.annotations.Nullable;

/** The aggregates that follow from {@link Moments}, by their names in SQL. */
enum Statistic {
  VAR_POP(1),
  VAR_SAMP(1),
  VARIANCE(1),
  STDDEV_POP(1),
  STDDEV_SAMP(1),
  STDDEV(1),
  COVAR_POP(2),
  COVAR_SAMP(2),
  CORR(2),
  REGR_AVGX(2),
  REGR_AVGY(2),
  REGR_SXX(2),
  REGR_SYY(2),
  REGR_SXY(2),
  REGR_SLOPE(2),
  REGR_INTERCEPT(2),
  REGR_R2(2);

  final int argumentCount;

  Statistic(int argumentCount) {
    this.argumentCount = argumentCount;
  }

  /** For one row or more. Null where it is undefined. */
  @Nullable Double of(Moments m) {
    return switch (this) {
      case VAR_POP, COVAR_POP -> m.sxy / m.count;
      case VAR_SAMP, VARIANCE, COVAR_SAMP -> m.count == 1 ? null : m.sxy / (m.count - 1);
      case STDDEV_POP -> Math.sqrt(m.sxx / m.count);
      case STDDEV_SAMP, STDDEV -> m.count == 1 ? null : Math.sqrt(m.sxx / (m.count - 1));
      case CORR -> m.sxx == 0 || m.syy == 0 ? null : correlation(m);
      case REGR_AVGX -> m.meanX();
      case REGR_AVGY -> m.meanY();
      case REGR_SXX -> m.sxx;
      case REGR_SYY -> m.syy;
      case REGR_SXY -> m.sxy;
      case REGR_SLOPE -> m.sxx == 0 ? null : m.sxy / m.sxx;
      case REGR_INTERCEPT -> m.sxx == 0 ? null : m.meanY() - m.meanX() * (m.sxy / m.sxx);
      case REGR_R2 -> m.sxx == 0 ? null : m.syy == 0 ? 1 : Math.pow(correlation(m), 2);
    };
  }

  private static double correlation(Moments m) {
    // One root rounds less than two, but the product may be out of range.
    double product = m.sxx * m.syy;
    double scale =
        product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE
            ? Math.sqrt(product)
            : Math.sqrt(m.sxx) * Math.sqrt(m.syy);
    return Math.max(-1, Math.min(1, m.sxy / scale));
  }
}
