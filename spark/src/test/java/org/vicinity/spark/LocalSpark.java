package org.vicinity.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The session that all tests in this JVM share. It uses Kryo; the cluster test does not. */
final class LocalSpark {
  static final SparkSession SESSION =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.ui.enabled", false)
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .config("spark.shuffle.sort.bypassMergeThreshold", 1)
          .config("spark.sql.shuffle.partitions", 2)
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .getOrCreate();

  private LocalSpark() {}

  /** A table in three partitions, with columns written as in {@code "id INT, x DOUBLE"}. */
  static Dataset<Row> table(String columns, List<Row> rows) {
    JavaRDD<Row> parts =
        JavaSparkContext.fromSparkContext(SESSION.sparkContext()).parallelize(rows, 3);
    return SESSION.createDataFrame(parts, StructType.fromDDL(columns));
  }

  static Dataset<Row> table(String columns, Row... rows) {
    return table(columns, List.of(rows));
  }

  static Row row(Object... values) {
    return RowFactory.create(values);
  }
}
