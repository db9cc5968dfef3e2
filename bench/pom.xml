<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.clappinq</groupId>
    <artifactId>clappinq-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>clappinq-bench</artifactId>
  <description>Benchmarks and the paper's experiments. Not shipped.</description>

  <dependencies>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-loader</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-client</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-http</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-audit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-testing</artifactId>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <version>42.7.15</version>
    </dependency>
    <!-- The driver's annotations; without them the compiler warns. -->
    <dependency>
      <groupId>org.checkerframework</groupId>
      <artifactId>checker-qual</artifactId>
      <version>3.55.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <!-- For the history test's server, which runs on both series. -->
          <execution>
            <id>next-h2</id>
            <phase>process-classes</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>com.h2database</groupId>
                  <artifactId>h2</artifactId>
                  <version>${h2.next.version}</version>
                  <destFileName>next-h2.jar</destFileName>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
