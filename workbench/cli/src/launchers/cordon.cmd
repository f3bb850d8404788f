@echo off
rem Runs the Cordon that this file is a part of. It writes nothing there.
setlocal DisableDelayedExpansion
set "CORDON_LIB=%~dp0..\lib"
set "CORDON_JAVA=java"
if defined JAVA_HOME set "CORDON_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Java 8 does not know this option, and a missing Java fails too.
"%CORDON_JAVA%" --full-version >nul 2>&1
if errorlevel 1 goto nojava
"%CORDON_JAVA%" --full-version | findstr /r /c:" 9[.+-]" /c:" 1[0-6][.+-]" >nul
if not errorlevel 1 goto nojava

"%CORDON_JAVA%" "@%CORDON_LIB%\java.options" %CORDON_OPTS% -cp "%CORDON_LIB%\*" cordon.cli.Main %*
exit /b %errorlevel%

:nojava
echo cordon: this needs Java 17 or later. Install it, or name one in JAVA_HOME. 1>&2
exit /b 1
