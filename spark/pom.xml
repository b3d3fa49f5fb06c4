<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vicinity</groupId>
    <artifactId>vicinity-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vicinity-spark</artifactId>
  <name>Vicinity on Spark</name>
  <description>The operators over Spark DataFrames, and a job for spark-submit</description>

  <properties>
    <self-contained.phase>package</self-contained.phase>
    <self-contained.jar>${project.basedir}/target/vicinity-spark.jar</self-contained.jar>
    <!-- What spark-submit opens for a driver, as far as these tests need it. -->
    <spark.opens>
      --add-opens=java.base/java.lang=ALL-UNNAMED
      --add-opens=java.base/java.lang.invoke=ALL-UNNAMED
      --add-opens=java.base/java.net=ALL-UNNAMED
      --add-opens=java.base/java.nio=ALL-UNNAMED
      --add-opens=java.base/java.util=ALL-UNNAMED
      --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
    </spark.opens>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vicinity</groupId>
      <artifactId>vicinity-udf</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For WKT alone, which needs none of the module's parsers. Spark has its own Jackson. -->
    <dependency>
      <groupId>org.vicinity</groupId>
      <artifactId>vicinity-formats</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>${fastutil.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- The version that Spark ships, where it ships one. -->
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <!-- spark-sql stands for all that a Spark installation provides. -->
          <ignoredUsedUndeclaredDependencies>
            org.apache.spark,org.apache.hadoop,org.scala-lang,org.slf4j,com.esotericsoftware
          </ignoredUsedUndeclaredDependencies>
          <usedDependencies>org.apache.spark:spark-sql_2.13</usedDependencies>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xmx1g ${test.jvm.flags} ${spark.opens}</argLine>
          <!-- Spark is slow to start, and uses every core itself. -->
          <forkCount>1</forkCount>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <filters combine.children="append">
            <filter>
              <artifact>org.vicinity:vicinity-formats</artifact>
              <includes>
                <include>org/vicinity/formats/wkt/**</include>
              </includes>
            </filter>
          </filters>
          <transformers combine.children="append">
            <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
              <mainClass>org.vicinity.spark.Job</mainClass>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>-Xmx512m ${test.jvm.flags}</argLine>
          <systemPropertyVariables>
            <job.jar>${self-contained.jar}</job.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
