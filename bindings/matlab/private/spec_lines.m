function [lines, places] = spec_lines(spec)
%SPEC_LINES A struct as the lines of a spec file, and for each line the field that it came from.
%   The tool alone judges the keys and the values. An empty field is left out, since a struct array has one wherever
%   only another of its members has that key.

% In TOML the top level's own keys come before any table.
names = fieldnames(spec)';
is_table = cellfun(@(name) holds_tables(spec.(name)), names);
[lines, places] = key_lines(rmfield(spec, names(is_table)), 'spec');
for name = names(is_table)
  value = spec.(name{1});
  tables = value;
  if isstruct(value)
    tables = num2cell(value);
  end
  for k = 1:numel(tables)
    header = ['[', quoted(name{1}), ']'];
    place = ['spec.', name{1}];
    if iscell(value)
      [header, place] = deal(['[', header, ']'], sprintf('%s{%d}', place, k));
    elseif ~isscalar(value)
      [header, place] = deal(['[', header, ']'], sprintf('%s(%d)', place, k));
    end
    [own_lines, own_places] = key_lines(tables{k}, place);
    lines = [lines, {header}, own_lines]; %#ok<AGROW>
    places = [places, {place}, own_places]; %#ok<AGROW>
  end
end
end

function answer = holds_tables(value)
answer = isstruct(value) || (iscell(value) && all(cellfun(@(item) isstruct(item) && isscalar(item), value(:))));
end

function [lines, places] = key_lines(fields, parent)
lines = {};
places = {};
for name = fieldnames(fields)'
  value = fields.(name{1});
  if ~isempty(value)
    place = [parent, '.', name{1}];
    lines{end + 1} = [quoted(name{1}), ' = ', value_text(prepared(lower(name{1}), value), place)]; %#ok<AGROW>
    places{end + 1} = place; %#ok<AGROW>
  end
end
end

function value = prepared(key, value)
% The tool looks for files beside the spec, which is in a temporary folder, so their paths become absolute.
file_keys = {'file', 'positions', 'amplitudes', 'phases_deg', 'failed', 'durations'};
if is_text(value)
  value = char(value);
  if ~isempty(value) && (any(strcmp(key, file_keys)) || (strcmp(key, 'shape') && any(value == '.')))
    value = absolute_path(value);
  end
elseif isa(value, 'string')
  value = prepared(key, cellstr(value));
elseif strcmp(key, 'file') && iscell(value)
  value = cellfun(@(item) prepared(key, item), value, 'UniformOutput', false);
elseif strcmp(key, 'table') && isnumeric(value) && isreal(value) && ismatrix(value)
  value = sprintf([repmat('%.17g ', 1, size(value, 2)), '\n'], value');
end
end

function text = value_text(value, place)
is_real = (isnumeric(value) || islogical(value)) && isreal(value);
if is_text(value)
  text = quoted(char(value));
elseif iscell(value)
  items = cellfun(@(item) value_text(item, place), value(:)', 'UniformOutput', false);
  text = ['[', strjoin(items, ', '), ']'];
elseif isstruct(value) && isscalar(value)
  text = ['{', strjoin(key_lines(value, place), ', '), '}'];
elseif islogical(value) && isscalar(value)
  words = {'false', 'true'};
  text = words{value + 1};
elseif is_real && isscalar(value)
  text = number_text(full(value));
elseif isstruct(value) || (is_real && isvector(value))
  text = value_text(num2cell(value), place);
elseif is_real && ismatrix(value)
  text = value_text(num2cell(value, 2), place);
else
  error('chronarray:badInput', '%s must hold real numbers, logicals, text, cells or structs.', place);
end
end

function text = quoted(text)
parts = num2cell(text);
codes = double(text);
for k = find(codes < 32 | codes == 127 | text == '"' | text == '\')
  parts{k} = ['\u', sprintf('%04X', codes(k))];
end
text = ['"', parts{:}, '"'];
end
