(function (skuid) {
  skuid.componentType.register('dispatch__panel', function (element, definition) {
    element.addClass('dispatch__panel');
    // text(), unlike html(), keeps what a page author typed from running as markup.
    skuid
      .$('<h3>')
      .text(definition.attr('heading') || '')
      .appendTo(element);
    var body = skuid.$('<div>').addClass('dispatch__panel-body').appendTo(element);
    definition
      .children('components')
      .children()
      .each(function (index, child) {
        body.append(skuid.component.factory({ definition: child }).element);
      });
  });
})(skuid);
