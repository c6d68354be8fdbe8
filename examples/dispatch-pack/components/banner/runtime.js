(function (skuid) {
  skuid.componentType.register('dispatch__banner', function (element, definition) {
    element.addClass('dispatch__banner');
    // text(), unlike html(), keeps what a page author typed from running as markup.
    skuid
      .$('<h3>')
      .text(definition.attr('heading') || '')
      .appendTo(element);
  });
})(skuid);
