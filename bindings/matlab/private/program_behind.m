function program = program_behind(tool)
%PROGRAM_BEHIND The program that a shim of "dotnet tool install" starts, or else the tool itself.
%   The shim is a batch file, which is never run, since it would read the arguments as commands.
program = tool;
if isempty(regexpi(tool, '\.(bat|cmd)$', 'once'))
  return
end

% This is the whole of a shim's text. %~dp0 is its own folder.
match = regexpi(read_text(tool), '^@echo off\s+"%~dp0([^"%\n]+\.exe)" %\*\s*$', 'tokens', 'once');
if isempty(match)
  error('chronarray:toolNotFound', ['%s is a batch file, whose arguments Windows would read as commands. ', ...
    'Give the path of the .exe that it starts.'], tool);
end
program = fullfile(fileparts(tool), strrep(match{1}, '\', filesep()));
if ~isfile(program)
  error('chronarray:toolNotFound', '%s starts %s, which is missing. Install the tool again.', tool, program);
end
end
