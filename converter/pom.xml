<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.vane</groupId>
    <artifactId>vane-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>vane-converter</artifactId>
  <name>Vane converter</name>

  <dependencies>
    <dependency>
      <groupId>dev.vane</groupId>
      <artifactId>vane-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
    </dependency>
  </dependencies>
</project>
