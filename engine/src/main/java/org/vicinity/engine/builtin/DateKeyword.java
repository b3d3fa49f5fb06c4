package org.vicinity.engine.builtin;

import static java.time.temporal.ChronoField.ALIGNED_WEEK_OF_MONTH;
import static java.time.temporal.ChronoField.ALIGNED_WEEK_OF_YEAR;
import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.ERA;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_DAY;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;

import com.google.common.base.Splitter;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keywords of PostgreSQL's date patterns. Each comes before any that it starts with. */
@SuppressWarnings("ImmutableEnumChecker") // Fields of time and unmodifiable lists are immutable.
enum DateKeyword {
  Y_YYY("Y,YYY", YEAR, 4),
  YYYY(YEAR, 4),
  YYY(YEAR, 3),
  YY(YEAR, 2),
  Y(YEAR, 1),
  IYYY(IsoFields.WEEK_BASED_YEAR, 4),
  IYY(IsoFields.WEEK_BASED_YEAR, 3),
  IY(IsoFields.WEEK_BASED_YEAR, 2),
  IW(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2),
  IDDD(null, 3),
  ID(DAY_OF_WEEK, 1),
  I(IsoFields.WEEK_BASED_YEAR, 1),
  CC(null, 2),
  Q(IsoFields.QUARTER_OF_YEAR, 1),
  MONTH(
      "MONTH",
      MONTH_OF_YEAR,
      9,
      "January February March April May June July August September October November December"),
  MON("MON", MONTH_OF_YEAR, 3, "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"),
  RM("RM", MONTH_OF_YEAR, 4, "I II III IV V VI VII VIII IX X XI XII"),
  MM(MONTH_OF_YEAR, 2),
  WW(ALIGNED_WEEK_OF_YEAR, 2),
  W(ALIGNED_WEEK_OF_MONTH, 1),
  DAY("DAY", DAY_OF_WEEK, 9, "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"),
  DY("DY", DAY_OF_WEEK, 3, "Mon Tue Wed Thu Fri Sat Sun"),
  DDD(DAY_OF_YEAR, 3),
  DD(DAY_OF_MONTH, 2),
  D(WeekFields.SUNDAY_START.dayOfWeek(), 1),
  J(JulianFields.JULIAN_DAY, 7),
  HH24(HOUR_OF_DAY, 2),
  HH12(CLOCK_HOUR_OF_AMPM, 2),
  HH(CLOCK_HOUR_OF_AMPM, 2),
  MI(MINUTE_OF_HOUR, 2),
  SSSSS(SECOND_OF_DAY, 5),
  SSSS(SECOND_OF_DAY, 5),
  SS(SECOND_OF_MINUTE, 2),
  MS(NANO_OF_SECOND, 3),
  US(NANO_OF_SECOND, 6),
  FF1(NANO_OF_SECOND, 1),
  FF2(NANO_OF_SECOND, 2),
  FF3(NANO_OF_SECOND, 3),
  FF4(NANO_OF_SECOND, 4),
  FF5(NANO_OF_SECOND, 5),
  FF6(NANO_OF_SECOND, 6),
  AM("AM", AMPM_OF_DAY, 0, "AM PM"),
  PM("PM", AMPM_OF_DAY, 0, "AM PM"),
  A_M("A.M.", AMPM_OF_DAY, 0, "A.M. P.M."),
  P_M("P.M.", AMPM_OF_DAY, 0, "A.M. P.M."),
  AD("AD", ERA, 0, "BC AD"),
  BC("BC", ERA, 0, "BC AD"),
  A_D("A.D.", ERA, 0, "B.C. A.D."),
  B_C("B.C.", ERA, 0, "B.C. A.D."),
  TZH(null, 2),
  TZM(null, 2),
  TZ(null, 0),
  OF(null, 2);

  final String word;

  /** Null if Java has no such field. */
  final @Nullable TemporalField field;

  /** The digits of a number, or the length that a name is padded to. */
  final int width;

  /** A name for each value of the field, from its least; none if the value is written in digits. */
  final List<String> names;

  DateKeyword(@Nullable TemporalField field, int width) {
    this(null, field, width, "");
  }

  DateKeyword(String word, TemporalField field, int width) {
    this(word, field, width, "");
  }

  DateKeyword(@Nullable String word, @Nullable TemporalField field, int width, String names) {
    this.word = word == null ? name() : word;
    this.field = field;
    this.width = width;
    this.names = Splitter.on(' ').omitEmptyStrings().splitToList(names);
  }

  /** Whether it stands for the last digits of a year. */
  boolean isShortYear() {
    return width < 4 && (YEAR.equals(field) || IsoFields.WEEK_BASED_YEAR.equals(field));
  }

  /** The value that the first of {@link #names} stands for. */
  long firstValue() {
    return field == null ? 0 : field.range().getMinimum();
  }
}
