@echo off
rem Double-click to install or upgrade xlshear for this user. It needs no administrator rights.
setlocal
set "SOURCE=%~dp0."
set "HOME_DIR=%LOCALAPPDATA%\xlshear"
set "PRIVATE=%HOME_DIR%\env\Scripts\python.exe"
set "FETCHED=%LOCALAPPDATA%\Programs\Python\Python313\python.exe"
rem The Store's Python hides its files from Excel, and xlwings has DLLs for 64-bit x86 Python only.
rem A free-threaded Python has no pywin32.
set "SUITABLE=import sys, sysconfig; sys.exit(sys.version_info[:2] < (3, 11) or not sysconfig.get_platform() == 'win-amd64' or 'windowsapps' in sys.base_prefix.lower() or bool(sysconfig.get_config_var('Py_GIL_DISABLED')))"

if exist "%SOURCE%\pyproject.toml" goto unpacked
echo Unpack the whole zip file first: right-click it and choose Extract All.
goto failed

:unpacked
"%PRIVATE%" -c "%SUITABLE%" >nul 2>&1
if "%errorlevel%"=="0" goto environment_ready

call :find_python
if defined PYTHON goto python_ready
echo No suitable Python was found. Installing one for this user...
winget install --exact --id Python.Python.3.13 --architecture x64 --scope user --silent --accept-package-agreements --accept-source-agreements
call :find_python
if defined PYTHON goto python_ready
curl --fail --location --output "%TEMP%\xlshear-python.exe" https://www.python.org/ftp/python/3.13.1/python-3.13.1-amd64.exe
if "%errorlevel%"=="0" start "" /wait "%TEMP%\xlshear-python.exe" /passive InstallAllUsers=0 Include_launcher=0 PrependPath=0
del "%TEMP%\xlshear-python.exe" >nul 2>&1
call :find_python
if defined PYTHON goto python_ready
echo Python could not be installed. Install 64-bit Python 3.11 or later from python.org and run this again,
echo or use the workbooks in workbooks\portable, which need nothing installed.
goto failed

:python_ready
echo Making a private Python environment...
%PYTHON% -m venv --clear "%HOME_DIR%\env"
if not "%errorlevel%"=="0" goto failed

:environment_ready
echo Installing xlshear. This takes a few minutes the first time...
"%PRIVATE%" -m pip install --disable-pip-version-check "%SOURCE%"
if not "%errorlevel%"=="0" goto failed
"%PRIVATE%" -m xlshear install
if not "%errorlevel%"=="0" goto failed
"%PRIVATE%" -m xlshear doctor --only excel
if not "%errorlevel%"=="0" goto failed

> "%HOME_DIR%\doctor.cmd" echo @"%%~dp0env\Scripts\python.exe" -m xlshear doctor ^& pause
> "%HOME_DIR%\uninstall.cmd" echo @"%%~dp0env\Scripts\python.exe" -m xlshear uninstall ^& pause
echo.
echo Done. Start Excel and open workbooks\self-test.xlsx: it should say PASS.
pause
exit /b 0

:failed
echo.
echo xlshear is NOT ready. The lines above say why. Close Excel before you try again.
pause
exit /b 1

:find_python
set "PYTHON="
py -3 -c "%SUITABLE%" >nul 2>&1
if "%errorlevel%"=="0" set "PYTHON=py -3"
if defined PYTHON exit /b 0
python -c "%SUITABLE%" >nul 2>&1
if "%errorlevel%"=="0" set "PYTHON=python"
if defined PYTHON exit /b 0
"%FETCHED%" -c "%SUITABLE%" >nul 2>&1
if "%errorlevel%"=="0" set PYTHON="%FETCHED%"
exit /b 0
