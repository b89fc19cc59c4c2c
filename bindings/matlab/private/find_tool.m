function tool = find_tool(named, on_windows)
%FIND_TOOL The tool's absolute path: that which is named, or else CHRONARRAY_TOOL, or else the first on the PATH.
origin = 'The option tool';
if isempty(named)
  named = getenv('CHRONARRAY_TOOL');
  origin = 'CHRONARRAY_TOOL';
end
if ~is_text(named)
  error('chronarray:badInput', 'tool must be a path.');
end

if ~isempty(named)
  tool = absolute_path(char(named));
  if ~isfile(tool)
    error('chronarray:toolNotFound', '%s is "%s", which is no file. Give the path of the chronarray tool.', ...
      origin, char(named));
  end
  tool = program_behind(tool);
  return
end

names = {'chronarray'};
if on_windows
  names = {'chronarray.exe', 'chronarray.cmd'};
end
for folder = strsplit(getenv('PATH'), pathsep())
  for name = names
    tool = absolute_path(fullfile(folder{1}, name{1}));
    if ~isempty(folder{1}) && isfile(tool)
      tool = program_behind(tool);
      return
    end
  end
end
error('chronarray:toolNotFound', ['The chronarray tool is not on the PATH. Install it, ', ...
  'or give its path in the environment variable CHRONARRAY_TOOL or in the option tool.']);
end
