(function (skuid) {
  var core = skuid.builder.core;

  core.registerBuilder(
    new core.Builder({
      id: 'dispatch__panel',
      name: 'Panel',
      icon: 'sk-icon-component-pack',
      description: 'Shows a heading above other components.',

      componentRenderer: function (component) {
        component.setTitle('Panel');
        component.body.empty().append(skuid.$('<h3>').text(component.state.attr('heading') || ''));
        if (component.state.children('components').length === 0) {
          component.state.append(skuid.utils.makeXMLDoc('<components/>'));
        }
        component.body.append(new skuid.builder.ComponentAcceptor(component.state.children('components')).element);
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
        pane.setTitle('Panel properties');
        pane.applyPropsWithCategories([{ name: 'Basic', props: [heading] }], component.state);
      },

      defaultStateGenerator: function () {
        return skuid.utils.makeXMLDoc('<dispatch__panel heading="Panel"><components/></dispatch__panel>');
      },
    }),
  );
})(skuid);
