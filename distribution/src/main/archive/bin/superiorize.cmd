@echo off
rem Runs superiorize on Windows, with the Java of SUPERIORIZE_JAVA_HOME, else its own, else of JAVA_HOME, else on the path.
setlocal
for %%I in ("%~dp0..") do set "INSTALLATION=%%~fI"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%INSTALLATION%\runtime\bin\java.exe" set "JAVA=%INSTALLATION%\runtime\bin\java"
if defined SUPERIORIZE_JAVA_HOME set "JAVA=%SUPERIORIZE_JAVA_HOME%\bin\java"

rem The answer is like "openjdk 25.0.3+9". Java 8 has no such option, and leaves the version 0.
set VERSION=0
for /f "tokens=2 delims=.-+ " %%V in ('call "%JAVA%" --full-version 2^>nul') do set "VERSION=%%V"
if %VERSION% lss 17 goto no_java

rem These follow choose_options in libexec\start.sh, which gives the reasons.
set "MODULES=%INSTALLATION%\lib"
set "OPTIONS=-XX:+UseSerialGC -XX:NewRatio=16 -XX:MinHeapFreeRatio=5"
if %VERSION% leq 25 set "OPTIONS=%OPTIONS% -XX:PretenureSizeThreshold=16m"
if %VERSION% geq 25 set "OPTIONS=%OPTIONS% --sun-misc-unsafe-memory-access=allow"
if %VERSION% equ 25 set "OPTIONS=%OPTIONS% --add-exports=java.base/jdk.internal.module=org.superiorize.launcher"
if %VERSION% equ 25 if not defined SUPERIORIZE_JAVA_OPTS if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS if not defined _JAVA_OPTIONS set OPTIONS=%OPTIONS% "@%INSTALLATION%\libexec\jit.options"
if %VERSION% gtr 25 set "MODULES=%MODULES%;%INSTALLATION%\lib\simd"

"%JAVA%" "@%INSTALLATION%\libexec\jvm.options" %OPTIONS% %SUPERIORIZE_JAVA_OPTS% "-Dsuperiorize.home=%INSTALLATION%" --module-path "%MODULES%" --module org.superiorize.launcher/org.superiorize.launcher.Main %*
exit /b %ERRORLEVEL%

:no_java
echo superiorize: "%JAVA%" is not Java 17 or later. Install a JDK (25 is the fastest), or set SUPERIORIZE_JAVA_HOME to the folder of one. 1>&2
exit /b 1
