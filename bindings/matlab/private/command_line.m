function [line, names, values] = command_line(words, output_file, errors_file, on_windows)
%COMMAND_LINE A line for system that holds none of the user's text, and the environment variables that hold it.
%   Neither sh nor cmd expands a variable's value again, so within double quotes every character stays text.
values = [{output_file, errors_file}, words];
names = arrayfun(@(k) sprintf('CHRONARRAY_WORD_%d', k), 1:numel(values), 'UniformOutput', false);

% cmd has no way to keep a quote or a line break, and no path on Windows holds one.
forbidden = char(0);
if on_windows
  forbidden = char([0, 10, 13, 34]);
end
for k = 1:numel(values)
  if any(ismember(values{k}, forbidden))
    error('chronarray:badInput', '%s holds a character that a command line can''t carry. Leave it out.', values{k});
  end
  if on_windows && names_a_variable(values{k})
    error('chronarray:badInput', '%s has a variable''s name between two %% signs. Use another name.', values{k});
  end
end

if on_windows
  % A program takes a backslash before the closing quote for an escape, unless it is doubled.
  values = regexprep(values, '(\\+)$', '$1$1');
  quoted = strcat('"%', names, '%"');
  % cmd /c would strip the quotes from a line that began with one.
  line = ['@', strjoin(quoted(3:end), ' '), ' <NUL >', quoted{1}, ' 2>', quoted{2}];
else
  % MATLAB uses the user's own shell, which may be csh. Every shell passes this on to sh unchanged.
  quoted = strcat('"$', names, '"');
  line = ['exec /bin/sh -c ''exec ', strjoin(quoted(3:end), ' '), ' </dev/null >', quoted{1}, ' 2>', quoted{2}, ''''];
end
end

function answer = names_a_variable(text)
% Some stand-ins for cmd, such as Wine's, do expand a value again.
parts = strsplit(text, '%', 'CollapseDelimiters', false);
answer = any(cellfun(@(part) ~isempty(part) && ~isempty(getenv(part)), parts(2:end - 1)));
end
