<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.superiorize</groupId>
    <artifactId>superiorize-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>superiorize-simd</artifactId>
  <description>Projection kernels on the Vector API, for JDK 25 and later.</description>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <compiler.lint>-Xlint:all,-processing,-module,-classfile,-incubating</compiler.lint>
    <test.jvm.options>--add-modules jdk.incubator.vector</test.jvm.options>
    <!-- It exports nothing to document. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.superiorize</groupId>
      <artifactId>superiorize-targets</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.superiorize</groupId>
      <artifactId>superiorize-ct-geometry</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.superiorize</groupId>
      <artifactId>superiorize-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The same tests with the vectors of AVX2. -->
          <execution>
            <id>eight-lanes</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} -XX:MaxVectorSize=32</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
