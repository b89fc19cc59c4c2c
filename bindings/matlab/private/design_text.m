function text = design_text(design)
%DESIGN_TEXT A struct of columns as CSV. One number stands for a whole column.
names = fieldnames(design)';
count = max([1, cellfun(@numel, struct2cell(design))']);
values = zeros(count, numel(names));
for k = 1:numel(names)
  column = design.(names{k});
  is_real = (isnumeric(column) || islogical(column)) && isreal(column);
  if ~is_real || ~isvector(column) || ~any(numel(column) == [1, count])
    error('chronarray:badInput', 'design.%s must be one real number, or a vector with one for each element.', names{k});
  end
  values(:, k) = double(column(:));
end
row = [strjoin(repmat({'%.17g'}, size(names)), ','), '\n'];
text = [strjoin(names, ','), newline, sprintf(row, values')];
end
