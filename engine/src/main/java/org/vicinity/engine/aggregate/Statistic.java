package org.vicinity.engine.aggregate;

import org.jspecify.annotations.Nullable;

/** The aggregates that follow from {@link Deviations}, by their names in SQL. */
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
  @Nullable Double of(Deviations sums) {
    return switch (this) {
      case VAR_POP, COVAR_POP -> sums.sxy / sums.count;
      case VAR_SAMP, VARIANCE, COVAR_SAMP -> sums.count == 1 ? null : sums.sxy / (sums.count - 1);
      case STDDEV_POP -> Math.sqrt(sums.sxx / sums.count);
      case STDDEV_SAMP, STDDEV -> sums.count == 1 ? null : Math.sqrt(sums.sxx / (sums.count - 1));
      case CORR -> sums.sxx == 0 || sums.syy == 0 ? null : correlation(sums);
      case REGR_AVGX -> sums.meanX();
      case REGR_AVGY -> sums.meanY();
      case REGR_SXX -> sums.sxx;
      case REGR_SYY -> sums.syy;
      case REGR_SXY -> sums.sxy;
      case REGR_SLOPE -> sums.sxx == 0 ? null : sums.sxy / sums.sxx;
      case REGR_INTERCEPT ->
          sums.sxx == 0 ? null : sums.meanY() - sums.meanX() * (sums.sxy / sums.sxx);
      case REGR_R2 -> sums.sxx == 0 ? null : sums.syy == 0 ? 1 : Math.pow(correlation(sums), 2);
    };
  }

  private static double correlation(Deviations sums) {
    // One root rounds less than two, but the product may be out of range.
    double product = sums.sxx * sums.syy;
    double scale =
        product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE
            ? Math.sqrt(product)
            : Math.sqrt(sums.sxx) * Math.sqrt(sums.syy);
    return Math.max(-1, Math.min(1, sums.sxy / scale));
  }
}
