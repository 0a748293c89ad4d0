<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE payara-web-app PUBLIC "-//Payara.fish//DTD Payara Server 4 Servlet 3.0//EN" "https://docs.payara.fish/schemas/payara-web-app_4.dtd">
<payara-web-app>
  <!-- Payara's own H2 and Jackson are older, and would shadow the WAR's. -->
  <class-loader delegate="false"/>
  <!-- No library here holds a bean or a servlet, and looking costs seconds at each start. -->
  <scanning-exclude>*</scanning-exclude>
</payara-web-app>
