<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>cordon</groupId>
    <artifactId>cordon</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cordon-cli</artifactId>
  <description>The commands, and the assembled distribution</description>

  <dependencies>
    <dependency>
      <groupId>cordon</groupId>
      <artifactId>cordon-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>cordon</groupId>
      <artifactId>cordon-desktop</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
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
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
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
                <descriptor>${cordon.root}/workbench/cli/src/assembly/distribution.xml</descriptor>
              </descriptors>
              <finalName>cordon</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- The tests must meet the plugins as users do: in their jars, through PF4J. -->
          <classpathDependencyExcludes>
            <exclude>cordon.plugins:*</exclude>
          </classpathDependencyExcludes>
          <systemPropertyVariables>
            <cordon.installation>${project.build.directory}/cordon</cordon.installation>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
