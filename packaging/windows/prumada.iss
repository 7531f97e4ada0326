; Inno Setup 6.3 or later. make_app.py defines Version, App and Icon. This recipe is untested.

[Setup]
AppId=Prumada
AppName=Prumada
AppVersion={#Version}
DefaultDirName={autopf}\Prumada
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
SetupIconFile={#Icon}
UninstallDisplayIcon={app}\prumada-desktop.exe
OutputBaseFilename=Prumada-{#Version}-setup
SolidCompression=yes
WizardStyle=modern

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "pt"; MessagesFile: "compiler:Languages\BrazilianPortuguese.isl"

[CustomMessages]
en.Project=Prumada project
pt.Project=Projeto do Prumada

[InstallDelete]
; An older version's libraries must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#App}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Prumada"; Filename: "{app}\prumada-desktop.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.prumada"; ValueType: string; ValueData: "Prumada.Project"; Flags: uninsdeletevalue uninsdeletekeyifempty
Root: HKA; Subkey: "Software\Classes\Prumada.Project"; ValueType: string; ValueData: "{cm:Project}"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Prumada.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\prumada-desktop.exe,0"
Root: HKA; Subkey: "Software\Classes\Prumada.Project\shell\open\command"; ValueType: string; ValueData: """{app}\prumada-desktop.exe"" ""%1"""

[Run]
Filename: "{app}\prumada-desktop.exe"; Description: "{cm:LaunchProgram,Prumada}"; Flags: nowait postinstall skipifsilent
