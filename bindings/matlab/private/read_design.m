function design = read_design(file)
%READ_DESIGN A design that the tool wrote, as a struct of column vectors.
[header, body] = strtok(read_text(file), newline);
names = strsplit(header, ',');
values = reshape(sscanf(strrep(body, ',', ' '), '%f'), numel(names), [])';
design = cell2struct(num2cell(values, 1), names, 2);
end
