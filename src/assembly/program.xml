<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of the package that runs: the start script and the jars. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>program</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>../src/dist/bin/vane</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../src/dist/lib/jvm.options</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>../src/dist/lib/fail</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>target/vane-cli.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <!-- All others are inside the converter's jar. -->
      <includes>
        <include>dev.vane:vane-converter</include>
        <include>info.picocli:picocli</include>
        <include>com.github.luben:zstd-jni</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
