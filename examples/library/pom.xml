<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.nearway.examples</groupId>
  <artifactId>library</artifactId>
  <version>1</version>

  <properties>
    <nearway.version>0.1.0-SNAPSHOT</nearway.version>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <exec.mainClass>dev.nearway.examples.NearestTaxis</exec.mainClass>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.nearway</groupId>
      <artifactId>nearway-engine</artifactId>
      <version>${nearway.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.nearway</groupId>
      <artifactId>nearway-schemas</artifactId>
      <version>${nearway.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.3</version>
      </plugin>
    </plugins>
  </build>
</project>
