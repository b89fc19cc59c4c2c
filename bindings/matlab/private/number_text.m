function text = number_text(value)
%NUMBER_TEXT The number in digits that read back exactly, and no more of them than that needs.
if isinteger(value)
  text = sprintf('%d', value);
  return
end
value = double(value);
text = sprintf('%.15g', value);
if str2double(text) ~= value
  text = sprintf('%.17g', value);
end
text = lower(text); % TOML has nan and inf.
end
