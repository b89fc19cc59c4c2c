function figures = decode_figures(json)
%DECODE_FIGURES The tool's JSON as a struct.
%   jsondecode turns the keys "1" and "-3" into the fields x1 and x_3. Here, values by harmonic become the two columns
%   harmonic and value, and the subarrays become a cell array by their numbers.
figures = by_number(jsondecode(json));
end

function value = by_number(value)
if ~isstruct(value) || ~isscalar(value)
  return
end
names = fieldnames(value);
for k = 1:numel(names)
  value.(names{k}) = by_number(value.(names{k}));
end
if isempty(names) || any(cellfun(@isempty, regexp(names, '^x_?\d+$', 'once')))
  return
end

numbers = str2double(strrep(strrep(names, 'x', ''), '_', '-'));
items = struct2cell(value);
if isstruct(items{1})
  value = cell(max(numbers), 1);
  value(numbers) = items;
else
  items(cellfun(@isempty, items)) = {NaN};
  value = struct('harmonic', numbers, 'value', cell2mat(items));
end
end
