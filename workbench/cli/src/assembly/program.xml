<?xml version="1.0" encoding="UTF-8"?>
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xsi:schemaLocation="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0 https://maven.apache.org/xsd/assembly-component-2.2.0.xsd">
  <!-- File names carry no version, so that a rebuild replaces a jar and leaves no older one beside it. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>runtime</scope>
    </dependencySet>
    <dependencySet>
      <outputDirectory>plugins</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>cordon.plugins:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>${cordon.root}/workbench/cli/src/launchers/java.options</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${cordon.root}/sdk/testkit/${cordon.target}/cordon-testkit-${project.version}.jar</source>
      <outputDirectory>sdk</outputDirectory>
      <destName>cordon-testkit.jar</destName>
    </file>
    <file>
      <source>${cordon.root}/sdk/api/${cordon.target}/cordon-sdk-${project.version}-sources.jar</source>
      <outputDirectory>sdk</outputDirectory>
      <destName>cordon-sdk-sources.jar</destName>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${cordon.root}/sdk/template</directory>
      <outputDirectory>sdk/template</outputDirectory>
    </fileSet>
  </fileSets>
</component>
