(function (skuid) {
  var core = skuid.builder.core;

  core.registerBuilder(
    new core.Builder({
      id: 'dispatch__banner',
      name: 'Banner',
      icon: 'sk-icon-component-pack',
      description: 'Shows a heading.',

      componentRenderer: function (component) {
        component.setTitle('Banner');
        component.body.empty().append(skuid.$('<h3>').text(component.state.attr('heading') || ''));
      },

      propertiesRenderer: function (pane, component) {
        var heading = {
          id: 'heading',
          type: 'string',
          label: 'Heading',
          onChange: function () {
            component.refresh();
          },
        };
        pane.setTitle('Banner properties');
        pane.applyPropsWithCategories([{ name: 'Basic', props: [heading] }], component.state);
      },

      defaultStateGenerator: function () {
        return skuid.utils.makeXMLDoc('<dispatch__banner heading="Banner"/>');
      },
    }),
  );
})(skuid);
