@echo off
rem Installs incgauss for this user. It needs no administrator.
rem With /all, it installs everything for an x86-64 GIMP that it does not recognise.
setlocal DisableDelayedExpansion
set "from=%~dp0"
set "modules=%LOCALAPPDATA%\gegl-0.4\plug-ins"
if not exist "%from%incgauss.dll" goto :packed

call :find_gimp
call "%from%uninstall.cmd" /quiet
if errorlevel 1 goto :in_use
if /i "%~1"=="/all" set "kind=x64"
if "%kind%"=="arm64" goto :other_processor
if "%kind%"=="x86" goto :other_processor

call :put incgauss.dll "%modules%"
xcopy /e /i /q /y "%from%locale" "%LOCALAPPDATA%\incgauss\locale" >nul
if errorlevel 1 set "failed=yes"
if defined failed goto :in_use
echo Installed the GEGL module into "%modules%".
if not "%kind%"=="x64" goto :module_alone

call :put incgauss-probe.exe "%modules%"
if defined GIMP3_DIRECTORY if exist "%GIMP3_DIRECTORY%\" call :into_profile "%GIMP3_DIRECTORY%"
if defined series if not exist "%APPDATA%\GIMP\%series%\" call :make_profile
cd /d "%APPDATA%"
for /d %%P in (GIMP\3.*) do call :into_profile "%APPDATA%\%%P"
if defined failed goto :in_use
if not defined has_profile echo GIMP has no settings folder yet. Start it once, and run this again.
echo Start GIMP 3, and look in Filters, Blur and in Filters, Enhance.
pause
exit /b 0

:module_alone
echo Start GIMP 3, and look in Filters, Blur and in Filters, Enhance for the entries "On Canvas".
echo.
echo Left out: the dialogs, the depth blur, the Script-Fu functions and the search for a GPU.
if "%kind%"=="store" echo They are programs, which may not load the libraries of the Microsoft Store's GIMP: it would
if "%kind%"=="store" echo show an error at every start. To get them, replace it by the installer from gimp.org.
if "%kind%"=="none" echo They need an x86-64 GIMP 3 from the installer of gimp.org, and none was found.
if "%kind%"=="none" echo For another x86-64 GIMP 3, such as a portable one, run: install.cmd /all
pause
exit /b 0

:other_processor
echo Left out: everything. This GIMP is for %kind% processors, and can neither load the x86-64 module
echo nor start the x86-64 plug-ins: it would show an error at every start.
pause
exit /b 1

:packed
echo incgauss.dll is not beside this file. Extract the whole zip first.
pause
exit /b 1

:in_use
echo Cannot write to your GIMP's folders. If GIMP is running, close it and try again.
pause
exit /b 1

rem Sets kind to x64, arm64, x86, store or none, and for the installer's GIMP its series and folder.
:find_gimp
for %%V in (failed has_profile version series folder machine) do set "%%V="
set "components=-"
for %%H in (HKLM HKCU) do call :read_installer %%H\Software\Microsoft\Windows\CurrentVersion\Uninstall\GIMP-3_is1
for /f "tokens=1,2 delims=." %%A in ("%version%") do set "series=%%A.%%B"
rem The variable of this name describes an emulated program, not the machine.
call :read machine "HKLM\System\CurrentControlSet\Control\Session Manager\Environment" PROCESSOR_ARCHITECTURE
set "kind=none"
if defined version set "kind=x64"
rem The Store's GIMP shares its settings folder with the installer's.
cd /d "%LOCALAPPDATA%"
for /d %%P in (Packages\GIMP.*) do set "kind=store"
if /i "%machine%"=="ARM64" set "kind=arm64"
if /i "%machine%"=="x86" set "kind=x86"
if not "%components:gimpARM64=%"=="%components%" set "kind=arm64"
if not "%components:gimp32,=%"=="%components%" set "kind=x86"
exit /b 0

:read_installer
call :read version %1 DisplayVersion
call :read folder %1 InstallLocation
for /f "tokens=5*" %%A in ('reg query %1 /v "Inno Setup: Selected Components" 2^>nul') do if "%%A"=="REG_SZ" set "components=%%B,"
exit /b 0

rem :read VARIABLE KEY VALUE
:read
for /f "tokens=2*" %%A in ('reg query %2 /v %3 2^>nul') do if "%%A"=="REG_SZ" set "%1=%%B"
exit /b 0

rem GIMP sets up a new settings folder, and takes over an older one, only if it is not there yet.
:make_profile
echo Starting GIMP %series% once, which may take a minute.
if exist "%folder%\bin\gimp-console-%series%.exe" "%folder%\bin\gimp-console-%series%.exe" --quit >nul 2>nul
if not exist "%APPDATA%\GIMP\%series%\" mkdir "%APPDATA%\GIMP\%series%"
exit /b 0

:into_profile
set "has_profile=yes"
call :put incgauss.exe "%~1\plug-ins\incgauss"
call :put incgauss-old-names.exe "%~1\plug-ins\incgauss-old-names"
call :put incgauss.scm "%~1\scripts"
echo Installed the plug-ins and the script into "%~1".
exit /b 0

rem :put FILE FOLDER
:put
if not exist "%~2\" mkdir "%~2"
copy /y /b "%from%%~1" "%~2\%~1" >nul
if errorlevel 1 set "failed=yes"
exit /b 0
