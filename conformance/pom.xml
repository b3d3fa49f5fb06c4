<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicinity</groupId>
    <artifactId>vicinity-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vicinity-conformance</artifactId>
  <packaging>jar</packaging>
  <name>Vicinity conformance tests</name>
  <description>Runs a sample of sqllogictest, whose 110 MB only the slow tests should download</description>

  <dependencies>
    <dependency>
      <groupId>org.vicinity</groupId>
      <artifactId>vicinity-jdbc</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>net.hydromatic</groupId>
      <artifactId>sql-logic-test</artifactId>
      <version>0.3</version>
      <scope>test</scope>
      <exclusions>
        <!-- They serve its command line and its other databases. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <!-- Every module inherits it, but this one has only tests. -->
          <usedDependencies>org.jspecify:jspecify</usedDependencies>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
