; The Windows installer. After `python build_spec.py`:
;
;   makensis installer.nsi                    writes dist/mci-tablet-VERSION-setup.exe
;   makensis -DBUILD=FOLDER installer.nsi     for a build in another folder
;
; It never touches a user's data folder. docs/deployment.md lists its switches and exit codes.

!define /ifndef BUILD "dist"
!searchparse /file "${BUILD}/mci-tablet/VERSION.txt" "" VERSION
!define NAME "MCI Tablet"
!define APP "$INSTDIR\${NAME}.exe"
!define CONSOLE_APP "$INSTDIR\mci-tablet.exe"
!define FILE_TYPE "MCITablet.Incident"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${NAME}"
!define EXIT_FAILED 2
!define EXIT_NO_FIREWALL_RULE 3
!define EXIT_RUNNING 1618 ; Windows Installer's "try again later", which deployment tools know to retry.

; A 64-bit installer where NSIS can make one, as Debian's can. Wine without its 32-bit half runs no other.
!if /FileExists "${NSISDIR}/Stubs/zlib-amd64-unicode"
  Target amd64-unicode
!else
  Unicode true
!endif

!include LogicLib.nsh

Name "${NAME}"
OutFile "${BUILD}/mci-tablet-${VERSION}-setup.exe"
RequestExecutionLevel admin
ManifestDPIAware true
AllowSkipFiles off
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${NAME}"
VIAddVersionKey FileDescription "${NAME} Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

Page directory
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

!macro ForAllUsers
  SetShellVarContext all
  SetRegView 64
!macroend

; An incident may be under way, so a running program is never closed. Windows lets nobody write to one.
!macro StopIfRunning PROGRAM
  ${If} ${FileExists} "${PROGRAM}"
    ClearErrors
    FileOpen $0 "${PROGRAM}" a
    ${If} ${Errors}
      MessageBox MB_ICONSTOP "${NAME} is running. Close it, and try again. Nothing was changed." /SD IDOK
      SetErrorLevel ${EXIT_RUNNING}
      Quit
    ${EndIf}
    FileClose $0
  ${EndIf}
!macroend

; Only what an installation put there, since the folder may hold other things.
!macro RemoveProgram
  !insertmacro StopIfRunning "${APP}"
  !insertmacro StopIfRunning "${CONSOLE_APP}"
  ${If} ${FileExists} "${CONSOLE_APP}"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licenses"
    Delete "$INSTDIR\VERSION.txt"
    Delete "${APP}"
    Delete "${CONSOLE_APP}"
  ${EndIf}
  nsExec::ExecToLog '"$SYSDIR\netsh.exe" advfirewall firewall delete rule name="${NAME}"'
  Pop $0
!macroend

; On every kind of network, since Windows takes a new Wi-Fi for a public one.
!macro AllowThroughFirewall PROGRAM
  nsExec::ExecToLog '"$SYSDIR\netsh.exe" advfirewall firewall add rule name="${NAME}" \
    dir=in action=allow profile=any program="${PROGRAM}"'
  Pop $0
  ${If} $0 != 0
    MessageBox MB_ICONEXCLAMATION "The firewall rule could not be added, so tablets may not link." /SD IDOK
    SetErrorLevel ${EXIT_NO_FIREWALL_RULE}
  ${EndIf}
!macroend

!macro RefreshFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
  !insertmacro ForAllUsers
  ${If} $INSTDIR == "" ; No /D= was given, so an upgrade goes where the last version is.
    ReadRegStr $INSTDIR HKLM "${UNINSTALL_KEY}" InstallLocation
  ${EndIf}
  ${If} $INSTDIR == ""
    StrCpy $INSTDIR "$PROGRAMFILES64\${NAME}"
  ${EndIf}
FunctionEnd

Function .onInstFailed
  SetErrorLevel ${EXIT_FAILED}
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${BUILD}/mci-tablet/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${APP}"

  WriteRegStr HKLM "Software\Classes\.mci" "" "${FILE_TYPE}"
  WriteRegStr HKLM "Software\Classes\${FILE_TYPE}" "" "${NAME} incident"
  WriteRegStr HKLM "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "${APP},0"
  WriteRegStr HKLM "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"${APP}" open "%1"'
  !insertmacro RefreshFileTypes

  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayName "${NAME}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayIcon "${APP}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKLM "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKLM "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoRepair 1

  !insertmacro AllowThroughFirewall "${APP}"
  !insertmacro AllowThroughFirewall "${CONSOLE_APP}"
SectionEnd

Section Uninstall
  !insertmacro ForAllUsers
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  ReadRegStr $0 HKLM "Software\Classes\.mci" ""
  ${If} $0 == "${FILE_TYPE}"
    DeleteRegKey HKLM "Software\Classes\.mci"
  ${EndIf}
  DeleteRegKey HKLM "Software\Classes\${FILE_TYPE}"
  DeleteRegKey HKLM "${UNINSTALL_KEY}"
  !insertmacro RefreshFileTypes
SectionEnd
