<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>cordon</groupId>
    <artifactId>cordon</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cordon-benchmarks</artifactId>
  <description>JMH benchmarks and their baselines; not shipped</description>

  <dependencies>
    <dependency>
      <groupId>cordon</groupId>
      <artifactId>cordon-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>cordon.plugins</groupId>
      <artifactId>compartments</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>cordon.plugins</groupId>
      <artifactId>sepaihrd</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>cordon.plugins</groupId>
      <artifactId>discrete-sir</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>cordon.plugins</groupId>
      <artifactId>sird</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>cordon.plugins</groupId>
      <artifactId>gillespie</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>${cordon.root}/workbench/cli/src/assembly/folder.xml</descriptor>
              </descriptors>
              <finalName>benchmarks</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
