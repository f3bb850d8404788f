<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>cordon</groupId>
    <artifactId>cordon</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>cordon-plugins</artifactId>
  <description>What the bundled plugins share: the SDK, and a manifest that PF4J reads</description>
  <groupId>cordon.plugins</groupId>
  <packaging>pom</packaging>

  <modules>
    <module>compartments</module>
    <module>discrete-sir</module>
    <module>sird</module>
    <module>sepaihrd</module>
    <module>gillespie</module>
    <module>sbml</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>cordon</groupId>
      <artifactId>cordon-sdk</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>cordon</groupId>
      <artifactId>cordon-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.pf4j</groupId>
              <artifactId>pf4j</artifactId>
              <version>${pf4j.version}</version>
            </path>
          </annotationProcessorPaths>
          <annotationProcessors>
            <annotationProcessor>org.pf4j.processor.ExtensionAnnotationProcessor</annotationProcessor>
          </annotationProcessors>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <Plugin-Version>${project.version}</Plugin-Version>
              <Plugin-Requires>&gt;=${project.version}</Plugin-Requires>
              <Plugin-Description>${project.description}</Plugin-Description>
              <Plugin-Provider>Cordon</Plugin-Provider>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
